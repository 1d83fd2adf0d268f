//! Grades in the form that Canvas, Moodle and Blackboard import.
//!
//! A sheet that the teacher exported has one column filled in, and keeps all its other cells.

use std::collections::HashMap;

use automata_engine::support::error::invalid;
use automata_engine::support::text::{counted, printable};
use automata_formats::markup::escaped;

use super::naming::begin_alike;
use super::reports::as_text;
use super::sites::Site;
use super::{Gradebook, Mark, Submission};
use crate::Error;
use crate::format::Reader;

/// The columns that may hold the id, e-mail address or folder name of a student from elsewhere.
const NAMING_COLUMNS: [&str; 8] = [
    "SIS User ID",
    "SIS Login ID",
    "Username",
    "Student ID",
    "ID number",
    "Email address",
    "Student",
    "Full name",
];

/// A file for a course site to import.
#[derive(Clone, Debug)]
pub struct GradeSheet {
    bytes: Vec<u8>,
    summary: String,
    warnings: Vec<String>,
}

impl GradeSheet {
    /// The file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// A sentence that says which column was filled in, and for how many students.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// What to see to before importing it, such as a student who has no row.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

struct Sheet {
    site: Site,
    delimiter: u8,
    /// The header first.
    rows: Vec<Vec<String>>,
}

impl Sheet {
    /// `class` is where the work came from. Moodle's headers are translated, so they may not tell.
    fn read(bytes: &[u8], class: Option<Site>) -> Result<Self, Error> {
        let not_text = |_: Error| invalid("it is not a CSV file; save it as CSV in UTF-8");
        let (text, _) = Reader::new().text(bytes).map_err(not_text)?;
        let first = text.lines().next().unwrap_or_default();
        let count = |&delimiter: &u8| first.bytes().filter(|&byte| byte == delimiter).count();
        let delimiter = [b';', b'\t', b','].into_iter().max_by_key(count).unwrap_or(b',');
        let mut reader = csv::ReaderBuilder::new();
        reader.has_headers(false).flexible(true).delimiter(delimiter);
        let row = |row: csv::StringRecord| row.iter().map(str::to_owned).collect();
        let rows: Result<Vec<Vec<String>>, csv::Error> =
            reader.from_reader(text.as_bytes()).records().map(|record| record.map(row)).collect();
        let rows = rows.map_err(|error| invalid(error.to_string()))?;
        let has = |name: &str| {
            rows.first().is_some_and(|header| {
                header.iter().any(|cell| cell.trim().eq_ignore_ascii_case(name))
            })
        };
        let site = if has("ID") && has("Section") {
            Site::Canvas
        } else if has("Identifier") || (class == Some(Site::Moodle) && rows.len() > 1) {
            Site::Moodle
        } else if has("Username") {
            Site::Blackboard
        } else {
            return Err(invalid(
                "its first line is not the header of Canvas's gradebook (`ID`, `Section`), Moodle's grading worksheet (`Identifier`) or Blackboard's download (`Username`)",
            ));
        };
        Ok(Self { site, delimiter, rows })
    }

    fn column(&self, name: &str) -> Option<usize> {
        self.rows[0].iter().position(|cell| cell.trim().eq_ignore_ascii_case(name))
    }

    /// The title of `column`, if it holds an assignment's grades.
    fn title(&self, column: usize) -> Option<&str> {
        let header = self.rows[0][column].trim();
        match self.site {
            Site::Canvas => {
                let (title, id) = header.strip_suffix(')')?.rsplit_once(" (")?;
                id.parse::<u64>().ok().map(|_| title)
            }
            Site::Blackboard => {
                let (title, rest) = header.rsplit_once(" [")?;
                // Totals are worked out by the site, and have "up to" before their points.
                (!rest.contains("up to")).then_some(title)
            }
            _ => (header == "Grade").then_some(header),
        }
    }

    /// The column that was `asked` for; or else the only assignment, or the only one titled alike.
    fn grade_column(&self, asked: Option<&str>, title: &str) -> Result<usize, Error> {
        let titled: Vec<(usize, &str)> =
            (0..self.rows[0].len()).filter_map(|at| Some((at, self.title(at)?))).collect();
        let only = |fits: &dyn Fn(&str) -> bool| {
            let mut found = titled.iter().filter(|(_, own)| fits(own));
            found.next().filter(|_| found.next().is_none()).map(|(at, _)| *at)
        };
        let found = match asked.map(str::trim) {
            Some(asked) => {
                self.column(asked).or_else(|| only(&|own| own.eq_ignore_ascii_case(asked)))
            }
            None => only(&|own| own.eq_ignore_ascii_case(title))
                .or_else(|| only(&|own| begin_alike(own, title)))
                .or_else(|| only(&|_| true)),
        };
        found.ok_or_else(|| {
            let shown =
                (0..self.rows[0].len()).filter(|&at| titled.is_empty() || self.title(at).is_some());
            let names: Vec<String> =
                shown.take(40).map(|at| format!("`{}`", self.rows[0][at])).collect();
            invalid(printable(&format!(
                "no one column is called `{}`; name one of these with `--column`: {}",
                asked.unwrap_or(title),
                names.join(", ")
            )))
        })
    }

    /// What the site says that `column` is out of.
    fn maximum(&self, column: usize) -> Option<f64> {
        let text: &str = match self.site {
            Site::Canvas => {
                self.rows.iter().find(|row| row[0].trim() == "Points Possible")?.get(column)?
            }
            Site::Blackboard => {
                self.rows[0][column].rsplit_once(": ")?.1.split([' ', ']']).next()?
            }
            _ => self.rows.get(1)?.get(self.column("Maximum Grade")?)?,
        };
        text.trim().replace(',', ".").parse().ok()
    }

    /// The rows that each name or id, in lower case, stands in.
    fn index(&self, is_own_site: bool) -> HashMap<String, Vec<usize>> {
        // One site's numbers mean nothing in another's columns.
        let columns: Vec<usize> = match self.site {
            _ if !is_own_site => {
                NAMING_COLUMNS.iter().filter_map(|name| self.column(name)).collect()
            }
            Site::Canvas => self.column("ID").into_iter().collect(),
            Site::Blackboard => self.column("Username").into_iter().collect(),
            _ => vec![self.column("Identifier").unwrap_or(0)],
        };
        let mut index: HashMap<String, Vec<usize>> = HashMap::new();
        for (at, row) in self.rows.iter().enumerate().skip(1) {
            for cell in columns.iter().filter_map(|&column| row.get(column)).map(|cell| cell.trim())
            {
                let is_participant = is_own_site && self.site == Site::Moodle;
                let key = cell.trim_start_matches(|c: char| is_participant && !c.is_ascii_digit());
                let rows = index.entry(key.to_lowercase()).or_default();
                rows.extend((rows.last() != Some(&at)).then_some(at));
            }
        }
        index
    }

    fn set(&mut self, row: usize, column: usize, text: String) {
        let cells = &mut self.rows[row];
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text;
    }

    /// In the encoding of `original`, if that is Unicode with a byte-order mark.
    fn write(&self, original: &[u8]) -> Vec<u8> {
        let mut writer = csv::WriterBuilder::new()
            .flexible(true)
            .delimiter(self.delimiter)
            .from_writer(Vec::new());
        self.rows.iter().for_each(|row| writer.write_record(row).expect("it goes to memory"));
        let bytes = writer.into_inner().unwrap_or_default();
        let marked = format!("\u{feff}{}", String::from_utf8_lossy(&bytes));
        match original {
            [0xff, 0xfe, ..] => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            [0xef, 0xbb, 0xbf, ..] => marked.into_bytes(),
            _ => bytes,
        }
    }
}

/// Moodle shows a comment as HTML.
fn comment(submission: &Submission) -> String {
    let part = |mark: &Mark| {
        format!(
            "<p>{}: {} of {}</p><pre>{}</pre>",
            escaped(&mark.name),
            mark.score,
            mark.points,
            escaped(&mark.feedback)
        )
    };
    submission.marks.iter().map(part).collect()
}

impl Gradebook {
    /// A sheet with a row for each student, and the number of its column for grades.
    fn blank_sheet(&self, title: &str) -> Result<(Sheet, usize), Error> {
        let points = self.submissions[0].total().1.to_string();
        let titled = format!("{title} [Total Pts: {points}]");
        let (site, header, column): (Site, &[&[&str]], usize) = match self.site {
            Some(site @ Site::Canvas) => (
                site,
                &[&["Student", "ID", "Section", title], &["Points Possible", "", "", &points]],
                3,
            ),
            Some(site @ Site::Moodle) => {
                (site, &[&["Identifier", "Full name", "Grade", "Last modified (grade)"]], 2)
            }
            Some(site @ Site::Blackboard) => (site, &[&["Username", &titled]], 1),
            _ => {
                return Err(invalid(
                    "the class is not from Canvas, Moodle or Blackboard, so name the sheet that your site exports with `--sheet`",
                ));
            }
        };
        let mut rows: Vec<Vec<String>> =
            header.iter().map(|row| row.iter().map(|cell| as_text(cell)).collect()).collect();
        for submission in &self.submissions {
            let (name, id) =
                (as_text(submission.name()), as_text(submission.id().unwrap_or_default()));
            rows.push(match site {
                Site::Canvas => vec![name, id],
                Site::Moodle => {
                    vec![format!("Participant {id}"), name, String::new(), "-".to_owned()]
                }
                _ => vec![id],
            });
        }
        Ok((Sheet { site, delimiter: b',', rows }, column))
    }

    /// The totals, for Canvas, Moodle or Blackboard to import.
    ///
    /// It fills in `exported`, the site's own sheet, or else writes one for the site that the class
    /// came from. `column` names the assignment there, where its title does not.
    ///
    /// # Errors
    /// If the site or the column cannot be told, or no student has a row.
    pub fn sheet(
        &self,
        exported: Option<&[u8]>,
        column: Option<&str>,
    ) -> Result<GradeSheet, Error> {
        let (mut sheet, column) = match exported {
            Some(bytes) => {
                let sheet = Sheet::read(bytes, self.site)?;
                let column = sheet.grade_column(column, &self.title)?;
                (sheet, column)
            }
            None => self.blank_sheet(column.unwrap_or(&self.title))?,
        };
        let is_own_site = self.site == Some(sheet.site);
        if let Some(site @ (Site::Canvas | Site::Moodle)) = self.site.filter(|_| !is_own_site) {
            return Err(invalid(format!(
                "the class is from {site}, but the sheet is from {}",
                sheet.site
            )));
        }
        let (index, comments) = (sheet.index(is_own_site), sheet.column("Feedback comments"));
        let row_of = |submission: &Submission| {
            let identity = &submission.identity;
            let others = [identity.email.as_ref(), Some(&identity.name)]
                .into_iter()
                .filter(|_| !is_own_site);
            let mut keys = [identity.id.as_ref()].into_iter().chain(others).flatten();
            let rows = keys.find_map(|key| index.get(&key.to_lowercase()))?;
            (rows.len() == 1).then(|| rows[0])
        };
        let rows: Vec<Option<usize>> = self.submissions.iter().map(row_of).collect();
        let mut claims = vec![0_usize; sheet.rows.len()];
        rows.iter().flatten().for_each(|&row| claims[row] += 1);
        let mut warnings: Vec<String> = Vec::new();
        for (submission, row) in self.submissions.iter().zip(rows) {
            let score = submission.total().0.to_string();
            let Some(row) = row.filter(|&row| claims[row] == 1) else {
                warnings.push(format!(
                    "{} has no row of their own in the sheet, so their {score} is not in it",
                    submission.label()
                ));
                continue;
            };
            // Where `;` parts the cells, `,` is the decimal sign.
            sheet.set(
                row,
                column,
                if sheet.delimiter == b';' { score.replace('.', ",") } else { score },
            );
            if let Some(comments) =
                comments.filter(|&at| sheet.rows[row].get(at).is_some_and(String::is_empty))
            {
                sheet.set(row, comments, comment(submission));
            }
        }
        let filled = self.submissions.len() - warnings.len();
        if filled == 0 {
            return Err(invalid(format!(
                "none of the students, such as {}, has a row in it",
                self.submissions[0].label()
            )));
        }
        let (points, header) =
            (self.submissions[0].total().1, printable(sheet.rows[0][column].trim()));
        if let Some(maximum) = sheet.maximum(column).filter(|&maximum| maximum != points.to_f64()) {
            warnings.push(format!("`{header}` is out of {maximum}, but the assignment is out of {points}; the scores are not scaled"));
        }
        let summary = format!(
            "Filled in `{header}` for {}, for {} to import.",
            counted(filled, "student"),
            sheet.site
        );
        Ok(GradeSheet { bytes: sheet.write(exported.unwrap_or_default()), summary, warnings })
    }
}
