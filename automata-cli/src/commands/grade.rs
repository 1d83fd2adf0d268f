//! `grade`.

use std::path::Path;

use automata::Word;
use automata::grade::{Assignment, Mark, Submission};
use serde_json::{Value, json};

use super::Outcome;
use crate::arguments::{Grade, Reading};
use crate::output::{self, Stdout};
use crate::report::{self, Trouble};
use crate::{Answer, progress};

fn submission_json(submission: &Submission) -> Value {
    let mark = |mark: &Mark| {
        json!({
            "name": mark.name(),
            "score": mark.score(),
            "max_score": mark.max_score(),
            "status": mark.status().to_string(),
            "feedback": mark.feedback(),
            "wrongly_accepted": mark.wrongly_accepted().map(Word::text),
            "wrongly_rejected": mark.wrongly_rejected().map(Word::text),
        })
    };
    json!({ "student": submission.name(), "score": submission.score(), "problems": submission.marks().iter().map(mark).collect::<Vec<Value>>() })
}

pub(super) fn grade(arguments: &Grade, reading: &Reading, out: &mut Stdout) -> Outcome {
    if reading.is_customised() {
        let help = "an assignment holds its own settings, such as `comma_is_choice` and `alphabet`, so that every run gives the same grades";
        return Err(Trouble::Other(format!(
            "`grade` takes none of the options under Reading\nhelp: {help}"
        )));
    }
    let source = arguments.assignment.display().to_string();
    let assignment = Assignment::open(&arguments.assignment)
        .map_err(|error| Trouble::In(source.clone(), error))?;
    report::warn_about(&source, assignment.warnings());
    let Some(folder) = &arguments.folder else {
        out.line("The assignment is in order. Its problems:");
        assignment
            .problems()
            .iter()
            .for_each(|problem| out.line(format_args!("  {}", problem.name())));
        return Ok(Answer::Yes);
    };
    let single = arguments.single || arguments.gradescope.is_some();
    let gradebook = progress::during("grading", || match single {
        true => assignment.grade_one(folder),
        false => {
            assignment.grade_class(folder, |done, all| progress::observe(done as u64, all as u64))
        }
    });
    let gradebook = gradebook.map_err(|error| Trouble::In(folder.display().to_string(), error))?;
    for name in gradebook.skipped() {
        report::warn(&format!("`{name}` is not a student's folder, so it was not graded"));
    }
    let submissions = gradebook.submissions();

    let mut files: Vec<(&Path, String)> = Vec::new();
    files.extend(arguments.csv.as_deref().map(|path| (path, gradebook.csv())));
    files.extend(
        arguments
            .html
            .as_deref()
            .map(|path| (path, progress::during("drawing", || gradebook.html()))),
    );
    files.extend(arguments.gradescope.as_deref().map(|path| (path, submissions[0].gradescope())));
    output::save(&files)?;
    if arguments.json {
        out.json(&submissions.iter().map(submission_json).collect());
    } else if single {
        out.line(&submissions[0]);
    } else {
        submissions
            .iter()
            .filter(|_| arguments.feedback)
            .for_each(|submission| out.line(format_args!("{submission}\n")));
        out.line(&gradebook);
    }
    Ok(Answer::Yes)
}
