//! Vector kernels for machines of up to 16 states. All of the crate's `unsafe` is here.
//!
//! A row of 16 bytes is a function from states to states, and one byte shuffle composes two.
//! Composing from right to left lets the row be the shuffle's memory operand, and composition is
//! associative, so several stretches of the input are worked on at once.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, __m256i, _mm_cvtsi128_si32, _mm_set1_epi8, _mm_setr_epi8, _mm_shuffle_epi8,
    _mm_sub_epi8, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_or_si256,
    _mm256_set1_epi8,
};

use super::packed;
use crate::raw::{Packed, Table};

#[inline]
fn has_avx2() -> bool {
    #[cfg(feature = "std")]
    return std::is_x86_feature_detected!("avx2");
    #[cfg(not(feature = "std"))]
    return cfg!(target_feature = "avx2");
}

/// The answer, if this CPU and this machine have a kernel here.
#[inline(always)]
pub(super) fn accepts(table: &Table, word: &[u8]) -> Option<bool> {
    match (&table.kernels.packed, table.kernels.shuffle) {
        (Some(packed), _) if packed.stride == 16 && packed.length == 8 && has_avx2() => {
            let rows = packed.cells.first_chunk::<4096>()?;
            // SAFETY: the CPU has AVX2, which is all that the function asks.
            Some(unsafe { two_symbols(table, packed, rows, word) })
        }
        (_, Some(rows)) if has_avx2() => {
            // SAFETY: the CPU has AVX2, which is all that the function asks.
            Some(unsafe { any_ascii(&rows.0, table.kernels.accepting_lanes, word) })
        }
        _ => None,
    }
}

#[inline(always)]
fn row(rows: &[u8; 4096], number: u8) -> __m128i {
    // SAFETY: the types have one size, and every bit pattern is a valid vector.
    unsafe {
        core::mem::transmute::<[u8; 16], __m128i>(rows.as_chunks::<16>().0[usize::from(number)])
    }
}

#[inline(always)]
fn vector(bytes: [u8; 32]) -> __m256i {
    // SAFETY: the types have one size, and every bit pattern is a valid vector.
    unsafe { core::mem::transmute::<[u8; 32], __m256i>(bytes) }
}

/// Packs eight symbols into a byte, and spends one shuffle on them.
#[target_feature(enable = "avx2")]
fn two_symbols(table: &Table, packed: &Packed, rows: &[u8; 4096], word: &[u8]) -> bool {
    let (zero, one) = (_mm256_set1_epi8(packed.zero as i8), _mm256_set1_epi8(packed.one as i8));
    let mut state = _mm_set1_epi8(table.start as i8);
    let current = |state: __m128i| usize::from(_mm_cvtsi128_si32(state) as u8);
    let (vectors, rest) = word.as_chunks::<32>();
    for block in vectors.chunks(32) {
        let mut known = _mm256_set1_epi8(-1);
        for &bytes in block {
            let ones = _mm256_cmpeq_epi8(vector(bytes), one);
            known = _mm256_and_si256(
                known,
                _mm256_or_si256(ones, _mm256_cmpeq_epi8(vector(bytes), zero)),
            );
            let [a, b, c, d] = _mm256_movemask_epi8(ones).to_le_bytes();
            let all_four = _mm_shuffle_epi8(
                _mm_shuffle_epi8(_mm_shuffle_epi8(row(rows, d), row(rows, c)), row(rows, b)),
                row(rows, a),
            );
            state = _mm_shuffle_epi8(all_four, state);
        }
        if _mm256_movemask_epi8(known) != -1 || !table.is_live(current(state)) {
            return false;
        }
    }
    packed::accepts_from(table, packed, current(state), rest)
}

/// Spends one shuffle on each byte.
#[target_feature(enable = "avx2")]
fn any_ascii(rows: &[u8; 4096], accepting_lanes: u16, word: &[u8]) -> bool {
    // Functions hold lane + 1 here, since a row's 0x80 makes a shuffle write 0: dead, for good.
    let identity = _mm_setr_epi8(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
    let apply = |lane: __m128i, stretch: &[u8]| {
        let function = stretch
            .iter()
            .rev()
            .fold(identity, |after, &byte| _mm_shuffle_epi8(after, row(rows, byte)));
        _mm_shuffle_epi8(function, _mm_sub_epi8(lane, _mm_set1_epi8(1)))
    };
    let current = |lane: __m128i| _mm_cvtsi128_si32(lane) as u8;
    let mut lane = _mm_set1_epi8(1);
    // The stretches are short enough for the CPU to overlap several.
    let (stretches, rest) = word.as_chunks::<16>();
    for block in stretches.chunks(32) {
        lane = block.iter().fold(lane, |lane, stretch| apply(lane, stretch));
        if current(lane) == 0 {
            return false;
        }
    }
    (u32::from(accepting_lanes) << 1) >> current(apply(lane, rest)) & 1 == 1
}
