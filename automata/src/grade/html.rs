//! The report as one HTML file, with no script and nothing to fetch.

use automata_formats::markup::escaped;

use super::{Gradebook, Submission};
use crate::Limit;
use crate::format::{self, Format};

const STYLE: &str = "\
body { font: 15px/1.45 system-ui, sans-serif; color: #1c1c1c; background: #fff; max-width: 70rem; margin: 2rem auto; padding: 0 1rem }
table { border-collapse: collapse; display: block; overflow-x: auto }
th, td { border: 1px solid #ccc; padding: .25rem .6rem; text-align: left }
h2 { border-top: 2px solid #333; margin-top: 2.5rem; padding-top: .6rem; overflow-wrap: anywhere }
h3 { font-size: 1rem; margin: 1rem 0 .3rem; padding: .2rem .5rem }
.correct { background: #dff3df } .wrong { background: #fbe0dd } .missing, .unreadable, .too-large { background: #fdf0cd }
.answer { display: flex; flex-wrap: wrap; gap: .5rem 2rem; align-items: flex-start }
.answer svg { max-width: 100%; height: auto }
pre { flex: 1 1 26rem; margin: .4rem .5rem; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 13px }
article { break-inside: avoid }";

fn section(number: usize, submission: &Submission) -> String {
    let (score, points) = submission.total();
    let mut html = format!(
        "<section id=\"s{number}\">\n<h2>{}: {score} of {points}</h2>\n",
        escaped(&submission.name)
    );
    for mark in &submission.marks {
        let picture = mark
            .answer
            .as_ref()
            .and_then(|answer| format::write(answer, Format::Svg, Limit::default()).ok());
        html += &format!(
            "<article>\n<h3 class=\"{}\">{}: {} of {}</h3>\n<div class=\"answer\">\n<pre>{}</pre>\n{}</div>\n</article>\n",
            mark.status,
            escaped(&mark.name),
            mark.score,
            mark.points,
            escaped(&mark.feedback),
            picture.unwrap_or_default(),
        );
    }
    html + "</section>\n"
}

impl Gradebook {
    /// The scores, then each student's feedback beside their machine, if it has at most 40 states.
    pub fn html(&self) -> String {
        let title = escaped(&self.title);
        let names: String = self.submissions[0]
            .marks
            .iter()
            .map(|mark| format!("<th>{}</th>", escaped(&mark.name)))
            .collect();
        let mut rows = String::new();
        for (number, submission) in self.submissions.iter().enumerate() {
            let cells: String = submission
                .marks
                .iter()
                .map(|mark| {
                    format!(
                        "<td class=\"{0}\">{1} <small>{0}</small></td>",
                        mark.status, mark.score
                    )
                })
                .collect();
            rows += &format!(
                "<tr><td><a href=\"#s{number}\">{}</a></td><td>{}</td>{cells}</tr>\n",
                escaped(&submission.name),
                submission.total().0
            );
        }
        let sections = crate::parallel::map(self.submissions.len(), |number| {
            section(number, &self.submissions[number])
        })
        .concat();
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}</title>\n<style>\n{STYLE}\n</style>\n</head>\n\
             <body>\n<h1>{title}</h1>\n<p>{}</p>\n<table>\n<tr><th>Student</th><th>Total</th>{names}</tr>\n{rows}</table>\n{sections}</body>\n</html>\n",
            self.headline(),
        )
    }
}
