//! What the worker calls. It fills buffers that stay ours, so no pointer is ever followed here.

#![expect(unsafe_code, reason = "an export needs a fixed name, and these clash with no other")]

use std::cell::RefCell;

thread_local! {
    static INPUTS: RefCell<Vec<Vec<u8>>> = RefCell::default();
    static OUTPUT: RefCell<String> = RefCell::default();
}

/// Room for the request, and then for each file.
#[unsafe(no_mangle)]
extern "C" fn next_input(length: usize) -> *mut u8 {
    let mut buffer = vec![0_u8; length];
    let start = buffer.as_mut_ptr();
    INPUTS.with_borrow_mut(|inputs| inputs.push(buffer));
    start
}

/// Answers the inputs, and gives the answer's length.
#[unsafe(no_mangle)]
extern "C" fn answer_inputs() -> usize {
    let mut inputs = INPUTS.take().into_iter();
    OUTPUT.set(crate::answer(&inputs.next().unwrap_or_default(), inputs.collect()));
    OUTPUT.with_borrow(String::len)
}

#[unsafe(no_mangle)]
extern "C" fn answer_start() -> *const u8 {
    OUTPUT.with_borrow(|output| output.as_ptr())
}
