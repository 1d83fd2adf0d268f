//! A bar on stderr for work that outlasts half a second, if stderr is a terminal.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

static DONE: AtomicU64 = AtomicU64::new(0);
static KNOWN: AtomicU64 = AtomicU64::new(0);

/// The library calls this from its inner loops, so it only notes the figures.
pub(crate) fn observe(done: u64, known: u64) {
    DONE.store(done, Ordering::Relaxed);
    KNOWN.store(known, Ordering::Relaxed);
}

/// Runs `work`, which must print nothing.
pub(crate) fn during<T>(label: &'static str, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    observe(0, 0);
    let (running, ended) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let is_running_after = |millis: u64| {
                ended.recv_timeout(Duration::from_millis(millis)) == Err(RecvTimeoutError::Timeout)
            };
            if !is_running_after(500) {
                return;
            }
            let style = ProgressStyle::with_template(
                "{spinner} {msg} {bar:30} {human_pos}/{human_len} {elapsed}",
            );
            let bar = ProgressBar::new(0)
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
                .with_message(label);
            while is_running_after(100) {
                bar.set_length(KNOWN.load(Ordering::Relaxed));
                bar.set_position(DONE.load(Ordering::Relaxed));
                bar.tick();
            }
            bar.finish_and_clear();
        });
        let _running = running;
        work()
    })
}
