//! Matching text against a table.
//!
//! `walk` is the definition: a look-up a symbol. The other files are kernels that give the same
//! answer faster for some machines, from the extra tables that `Kernels` describes.
//!
//! Everything here is `#[inline]`. It is then compiled into the user's crate, for the user's own
//! table, and the linker takes nothing else from this one.

mod packed;
mod shift;
pub(crate) mod walk;
#[cfg(target_arch = "x86_64")]
mod x86;

use automata_layout::Table;

/// Picks a kernel. For a static machine the optimiser settles all but the test of length.
// Without the optimiser, inlining would only slow the user's build.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn accepts(table: &Table<'_>, word: &[u8]) -> bool {
    #[cfg(target_arch = "x86_64")]
    if let Some(answer) = x86::accepts(table, word) {
        return answer || beyond_lanes(table, word);
    }
    accepts_portably(table, word)
}

/// The lanes reject at the first character that is not ASCII, so where one may stand, a no is
/// checked by the walk.
#[inline(always)]
fn beyond_lanes(table: &Table<'_>, word: &[u8]) -> bool {
    table.kernels.partial && walk::accepts(table, word)
}

#[inline(always)]
pub(crate) fn accepts_portably(table: &Table<'_>, word: &[u8]) -> bool {
    if let Some(packed) = &table.kernels.packed {
        packed::accepts_from(table, packed, table.start as usize, word)
    } else if let Some(rows) = table.kernels.shift {
        shift::accepts(&rows.0, table.kernels.accepting_lanes, word) || beyond_lanes(table, word)
    } else {
        walk::accepts(table, word)
    }
}
