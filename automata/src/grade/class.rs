//! Finding each student's files, and grading them all.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use automata_engine::support::error::invalid;
use automata_engine::support::names::natural_order;
use automata_engine::support::text::printable;

use super::judge::LARGEST_ANSWER;
use super::mark::Points;
use super::{Assignment, Mark, Status, Task};
use crate::Error;

/// An unpacked archive often adds a folder or two.
const DEEPEST_FOLDER: usize = 3;
const MOST_ENTRIES: usize = 10_000;

/// One student's marks.
#[derive(Clone, Debug)]
pub struct Submission {
    pub(super) name: String,
    pub(super) marks: Vec<Mark>,
}

/// A class's marks. It prints as a table of scores.
#[derive(Clone, Debug)]
pub struct Gradebook {
    pub(super) title: String,
    /// Never empty.
    pub(super) submissions: Vec<Submission>,
    skipped: Vec<String>,
}

impl Submission {
    /// The name of the student's folder.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A mark for each problem, in order.
    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }

    /// The sum of the scores.
    pub fn score(&self) -> f64 {
        self.total().0.to_f64()
    }

    /// Earned, and possible.
    pub(super) fn total(&self) -> (Points, Points) {
        (
            self.marks.iter().map(|mark| mark.score).sum(),
            self.marks.iter().map(|mark| mark.points).sum(),
        )
    }
}

impl Gradebook {
    /// The students, by folder name, with `s2` before `s10`.
    pub fn submissions(&self) -> &[Submission] {
        &self.submissions
    }

    /// What lay in the class's folder without being a folder, such as an archive still to unpack.
    pub fn skipped(&self) -> &[String] {
        &self.skipped
    }
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// What is in `folder`, in order, without what operating systems leave behind.
fn entries(folder: &Path) -> std::io::Result<Vec<(PathBuf, fs::FileType)>> {
    let entry = |entry: std::io::Result<fs::DirEntry>| {
        entry.and_then(|entry| Ok((entry.path(), entry.file_type()?)))
    };
    let mut entries: Vec<(PathBuf, fs::FileType)> =
        fs::read_dir(folder)?.map(entry).collect::<std::io::Result<_>>()?;
    entries.retain(|(path, _)| !name_of(path).starts_with('.') && name_of(path) != "__MACOSX");
    entries.sort_by(|left, right| natural_order(&name_of(&left.0), &name_of(&right.0)));
    Ok(entries)
}

struct Found {
    path: PathBuf,
    name: String,
    depth: usize,
    /// A link could point at the reference, and a pipe would never end.
    is_regular: bool,
}

/// The files under `folder`, nearest first.
fn files(folder: &Path) -> std::io::Result<Vec<Found>> {
    let mut files: Vec<Found> = Vec::new();
    let mut folders = vec![(folder.to_owned(), 0)];
    let mut done = 0;
    while let Some((folder, depth)) =
        folders.get(done).cloned().filter(|_| files.len() + done < MOST_ENTRIES)
    {
        for (path, kind) in entries(&folder)
            .or_else(|error| if depth == 0 { Err(error) } else { Ok(Vec::new()) })?
        {
            if !kind.is_dir() {
                files.push(Found { name: name_of(&path), path, depth, is_regular: kind.is_file() });
            } else if depth < DEEPEST_FOLDER {
                folders.push((path, depth + 1));
            }
        }
        done += 1;
    }
    Ok(files)
}

fn stem(name: &str) -> String {
    name.split('.').next().unwrap_or(name).to_lowercase()
}

impl Task {
    fn grade_among(&self, files: &[Found]) -> Mark {
        let wanted = self.file.to_lowercase();
        let is_wanted = |file: &&Found| {
            if wanted.contains('.') {
                file.name.to_lowercase() == wanted
            } else {
                stem(&file.name) == wanted
            }
        };
        let mut matches: Vec<&Found> = files.iter().filter(is_wanted).collect();
        let rank = |file: &Found| (file.depth, file.name != self.file);
        matches.sort_by_key(|file| rank(file));
        match matches[..] {
            [] => {
                let mut names = files.iter().map(|file| file.name.as_str());
                let similar = names.find(|name| stem(name) == stem(&wanted));
                let hint =
                    similar.map_or(String::new(), |name| format!(" There is one called `{name}`."));
                self.nothing(
                    Status::Missing,
                    &format!("There is no file called `{}`.{hint}", self.file),
                )
            }
            [first, second, ..] if rank(first) == rank(second) => self.nothing(
                Status::Unreadable,
                &format!(
                    "Two files could be the answer, `{}` and `{}`; hand in one.",
                    first.name, second.name
                ),
            ),
            [file, ..] if !file.is_regular => self.nothing(
                Status::Unreadable,
                &format!("`{}` is a link or a device, not a file.", file.name),
            ),
            [file, ..] => {
                let mut bytes: Vec<u8> = Vec::new();
                match fs::File::open(&file.path).and_then(|opened| {
                    opened.take(LARGEST_ANSWER as u64 + 1).read_to_end(&mut bytes)
                }) {
                    Ok(_) => self.grade(&bytes),
                    Err(error) => self.nothing(
                        Status::Unreadable,
                        &format!("`{}` cannot be read: {error}.", file.name),
                    ),
                }
            }
        }
    }
}

fn unreadable(error: &std::io::Error) -> Error {
    invalid(format!("cannot read the folder: {error}"))
}

impl Assignment {
    fn submission(&self, folder: &Path) -> Submission {
        let found = files(folder);
        let mark = |task: &Task| match &found {
            Ok(files) => task.grade_among(files),
            Err(error) => {
                task.nothing(Status::Unreadable, &format!("The folder cannot be read: {error}."))
            }
        };
        Submission {
            name: printable(&name_of(folder)),
            marks: self.tasks.iter().map(mark).collect(),
        }
    }

    /// Grades the files of one student, as a class of one.
    ///
    /// # Errors
    /// If `folder` cannot be read.
    pub fn grade_one(&self, folder: impl AsRef<Path>) -> Result<Gradebook, Error> {
        fs::read_dir(&folder).map_err(|error| unreadable(&error))?;
        Ok(Gradebook {
            title: self.title.clone(),
            submissions: vec![self.submission(folder.as_ref())],
            skipped: Vec::new(),
        })
    }

    /// Grades each folder in `folder` as one student, and calls `progress(done, all)` after each.
    /// A bad file costs only its own problem.
    ///
    /// # Errors
    /// If `folder` cannot be read, or holds no folder.
    pub fn grade_class(
        &self,
        folder: impl AsRef<Path>,
        progress: impl Fn(usize, usize) + Sync,
    ) -> Result<Gradebook, Error> {
        let mut students = entries(folder.as_ref()).map_err(|error| unreadable(&error))?;
        let loose = students.extract_if(.., |(path, _)| !path.is_dir());
        let skipped = loose.map(|(path, _)| printable(&name_of(&path))).collect();
        if students.is_empty() {
            return Err(invalid(
                "a class has a folder for each student, but there is none here; for one student use `--single`",
            ));
        }
        let done = AtomicUsize::new(0);
        let submissions = crate::parallel::map(students.len(), |at| {
            let submission = self.submission(&students[at].0);
            progress(done.fetch_add(1, Ordering::Relaxed) + 1, students.len());
            submission
        });
        Ok(Gradebook { title: self.title.clone(), submissions, skipped })
    }
}
