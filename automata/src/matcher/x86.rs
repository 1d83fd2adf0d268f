//! Vector kernels. All of the crate's `unsafe` is here.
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

use automata_layout::{Packed, Table};

use super::packed;
use super::walk::widen;

/// Below this many bytes, a portable kernel is faster, where there is one.
const LONG: usize = 64;

#[inline]
fn has_avx2() -> bool {
    #[cfg(feature = "std")]
    return std::is_x86_feature_detected!("avx2");
    #[cfg(not(feature = "std"))]
    return cfg!(target_feature = "avx2");
}

/// The answer, if this CPU and this machine have a kernel here that suits the word.
#[inline(always)]
pub(super) fn accepts(table: &Table<'_>, word: &[u8]) -> Option<bool> {
    let kernels = &table.kernels;
    let is_long = word.len() >= LONG;
    match (&kernels.packed, kernels.shuffle) {
        // SAFETY: the CPU has AVX2, which is all that these functions ask.
        (Some(packed), _) if is_long && has_avx2() => Some(unsafe {
            match packed.cells.first_chunk::<4096>() {
                Some(rows) if packed.stride == 16 && packed.length == 8 => {
                    shuffle_packs(table, packed, rows, word)
                }
                _ if packed.wide => look_up_packs::<2>(table, packed, word),
                _ => look_up_packs::<1>(table, packed, word),
            }
        }),
        (_, Some(rows)) if (is_long || kernels.shift.is_none()) && has_avx2() => {
            // SAFETY: the CPU has AVX2, which is all that the function asks.
            Some(unsafe { shuffle_bytes(&rows.0, kernels.accepting_lanes, word) })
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

/// A bit for each byte, set if it is the symbol `one`; and a mask of the bytes that are symbols.
#[inline]
#[target_feature(enable = "avx2")]
fn pack(packed: &Packed<'_>, bytes: [u8; 32]) -> (u32, __m256i) {
    let ones = _mm256_cmpeq_epi8(vector(bytes), _mm256_set1_epi8(packed.one as i8));
    let zeros = _mm256_cmpeq_epi8(vector(bytes), _mm256_set1_epi8(packed.zero as i8));
    (_mm256_movemask_epi8(ones) as u32, _mm256_or_si256(ones, zeros))
}

/// Two symbols, up to 16 states: one shuffle for eight symbols.
#[inline]
#[target_feature(enable = "avx2")]
fn shuffle_packs(table: &Table<'_>, packed: &Packed<'_>, rows: &[u8; 4096], word: &[u8]) -> bool {
    let mut state = _mm_set1_epi8(table.start as i8);
    let current = |state: __m128i| usize::from(_mm_cvtsi128_si32(state) as u8);
    let (vectors, rest) = word.as_chunks::<32>();
    for block in vectors.chunks(32) {
        let mut known = _mm256_set1_epi8(-1);
        for &bytes in block {
            let (bits, symbols) = pack(packed, bytes);
            known = _mm256_and_si256(known, symbols);
            let [a, b, c, d] = bits.to_le_bytes().map(|bits| row(rows, bits));
            state = _mm_shuffle_epi8(
                _mm_shuffle_epi8(_mm_shuffle_epi8(_mm_shuffle_epi8(d, c), b), a),
                state,
            );
        }
        if _mm256_movemask_epi8(known) != -1 || !table.is_live(current(state)) {
            return false;
        }
    }
    packed::accepts_from(table, packed, current(state), rest)
}

/// Two symbols, more states: one look-up a pack, with nothing else left for it to wait on.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up_packs<const WIDTH: usize>(
    table: &Table<'_>,
    packed: &Packed<'_>,
    mut word: &[u8],
) -> bool {
    let cells = packed.cells.as_chunks::<WIDTH>().0;
    let length = usize::from(packed.length).clamp(1, 8);
    let mut state = table.start as usize;
    while let Some(&bytes) = word.first_chunk::<32>() {
        let (mut bits, symbols) = pack(packed, bytes);
        if _mm256_movemask_epi8(symbols) != -1 || !table.is_live(state) {
            return false;
        }
        for _ in 0..32 / length {
            state = widen(
                cells[(bits as usize & ((1 << length) - 1)) * packed.stride as usize..][state],
            );
            bits >>= length;
        }
        word = &word[32 / length * length..];
    }
    packed::accepts_from(table, packed, state, word)
}

/// Any ASCII alphabet, up to 16 live states: one shuffle a byte.
#[inline]
#[target_feature(enable = "avx2")]
fn shuffle_bytes(rows: &[u8; 4096], accepting_lanes: u16, word: &[u8]) -> bool {
    const STRETCH: usize = 64;
    // Functions hold lane + 1 here, since a row's 0x80 makes a shuffle write 0: dead, for good.
    let identity = _mm_setr_epi8(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
    let apply = |lane: __m128i, function: __m128i| {
        _mm_shuffle_epi8(function, _mm_sub_epi8(lane, _mm_set1_epi8(1)))
    };
    let current = |lane: __m128i| _mm_cvtsi128_si32(lane) as u8;
    let mut lane = _mm_set1_epi8(1);
    let (blocks, rest) = word.as_chunks::<{ 4 * STRETCH }>();
    for block in blocks {
        let mut functions = [identity; 4];
        for at in (0..STRETCH).rev() {
            for (stretch, function) in functions.iter_mut().enumerate() {
                *function = _mm_shuffle_epi8(*function, row(rows, block[stretch * STRETCH + at]));
            }
        }
        lane = functions.into_iter().fold(lane, apply);
        if current(lane) == 0 {
            return false;
        }
    }
    let last =
        rest.iter().rev().fold(identity, |after, &byte| _mm_shuffle_epi8(after, row(rows, byte)));
    (u32::from(accepting_lanes) << 1) >> current(apply(lane, last)) & 1 == 1
}
