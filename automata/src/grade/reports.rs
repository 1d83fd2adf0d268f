//! Marks as a terminal table, as CSV, and as Gradescope's `results.json`.

use std::fmt;

use automata_engine::support::text::aligned;
use automata_engine::support::text::counted;
use serde_json::{Value, json};

use super::{Gradebook, Mark, Status, Submission};

/// The student's feedback on every problem.
impl fmt::Display for Submission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (score, points) = self.total();
        write!(f, "{}: {score} of {points}", self.name)?;
        self.marks.iter().try_for_each(|mark| {
            write!(
                f,
                "\n\n  {}: {} of {}\n    {}",
                mark.name,
                mark.score,
                mark.points,
                mark.feedback.replace('\n', "\n    ")
            )
        })
    }
}

impl fmt::Display for Gradebook {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let first = &self.submissions[0];
        let header = [String::new(), "total".to_owned()]
            .into_iter()
            .chain(first.marks.iter().map(|mark| mark.name.clone()));
        let mut rows: Vec<Vec<String>> = vec![header.collect()];
        for submission in &self.submissions {
            let cell = |mark: &Mark| {
                if mark.status == Status::Correct {
                    mark.score.to_string()
                } else {
                    format!("{} {}", mark.score, mark.status)
                }
            };
            rows.push(
                [submission.name.clone(), submission.total().0.to_string()]
                    .into_iter()
                    .chain(submission.marks.iter().map(cell))
                    .collect(),
            );
        }
        write!(f, "{}\n\n{}\n\n{}", self.title, aligned(&rows, "  ").join("\n"), self.headline())
    }
}

/// A spreadsheet would run a cell that starts like a formula, unless an apostrophe leads it.
fn as_text(cell: &str) -> String {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula { format!("'{cell}") } else { cell.to_owned() }
}

impl Gradebook {
    pub(super) fn headline(&self) -> String {
        let mean = self.submissions.iter().map(Submission::score).sum::<f64>()
            / self.submissions.len() as f64;
        format!(
            "{}, with a mean of {mean:.2} out of {}.",
            counted(self.submissions.len(), "submission"),
            self.submissions[0].total().1
        )
    }

    /// A row for each student: totals, then each problem's score, then each problem's feedback.
    /// No cell can be taken for a formula, and a byte-order mark tells Excel that it is UTF-8.
    pub fn csv(&self) -> String {
        // Quoting all text keeps it in one cell where a spreadsheet splits on `;` or tabs too.
        let mut writer = csv::WriterBuilder::new()
            .quote_style(csv::QuoteStyle::NonNumeric)
            .from_writer("\u{feff}".as_bytes().to_vec());
        let names = self.submissions[0].marks.iter().map(|mark| mark.name.clone());
        let header = ["student", "total", "out of"]
            .map(String::from)
            .into_iter()
            .chain(names.clone())
            .chain(names.map(|name| name + " feedback"));
        let rows = self.submissions.iter().map(|submission| {
            let (marks, (score, points)) = (submission.marks.iter(), submission.total());
            let totals =
                [submission.name.clone(), score.to_string(), points.to_string()].into_iter();
            totals
                .chain(marks.clone().map(|mark| mark.score.to_string()))
                .chain(marks.map(|mark| mark.feedback.clone()))
                .collect()
        });
        for row in std::iter::once(header.collect::<Vec<String>>()).chain(rows) {
            writer
                .write_record(row.iter().map(|cell| as_text(cell)))
                .expect("rows are equally long, and go to memory");
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }
}

impl Submission {
    /// Gradescope's `results.json`. Every format is set to `text`, since the default renders HTML.
    pub fn gradescope(&self) -> String {
        let test = |mark: &Mark| {
            json!({
                "name": mark.name,
                "name_format": "text",
                "score": mark.score(),
                "max_score": mark.max_score(),
                "status": if mark.status == Status::Correct { "passed" } else { "failed" },
                "output": mark.feedback,
                "output_format": "text",
            })
        };
        let results = json!({
            "score": self.score(),
            "output_format": "text",
            "test_output_format": "text",
            "test_name_format": "text",
            "tests": self.marks.iter().map(test).collect::<Vec<Value>>(),
        });
        format!("{results:#}\n")
    }
}
