//! Checking a student's work exactly, saying why it is wrong, and grading a class.
//!
//! ```
//! use automata::grade::Assignment;
//!
//! let assignment = Assignment::parse(r#"
//!     [[problem]]
//!     file = "p1.fa"
//!     points = 5
//!     reference = "expr:a*b"
//! "#, ".")?;
//! let mark = assignment.problems()[0].grade(b"q0 = s, F = {f}, (s, {a, b}, s), (s, b, f)");
//! assert_eq!((mark.score(), mark.wrongly_accepted().unwrap().text()), (0.0, "bb".into()));
//! # Ok::<(), automata::Error>(())
//! ```

mod answer;
mod archive;
mod assignment;
mod autograder;
mod class;
mod credit;
mod disk;
mod entry;
mod exhibit;
mod finding;
mod given;
mod html;
mod judge;
mod mark;
mod naming;
mod reports;
mod roll;
mod sheet;
mod sites;
mod submitters;

pub use assignment::{Assignment, Task};
pub use class::{Gradebook, Submission};
pub use mark::{Mark, Status};
pub use sheet::GradeSheet;
