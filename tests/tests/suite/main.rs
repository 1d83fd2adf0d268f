//! One test binary, so that it is linked once.

mod block;
mod bytes;
mod certificates;
mod classes;
mod conventions;
mod corruption;
mod course;
mod course_sites;
mod enums;
mod expressions;
mod files;
mod forms;
mod grade_sheets;
mod grading;
mod handed_in;
mod json_number;
mod kernels;
mod laws;
mod layers;
mod lexers;
mod machines;
mod notation;
mod operations;
mod pasted;
#[path = "../../patterns.rs"]
mod patterns;
mod pictures;
mod pitfalls;
mod readings;
mod signs;
mod support;
mod unicode;
mod verifier;
mod wildcards;
mod writers;
