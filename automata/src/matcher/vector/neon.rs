//! What `vector` asks of a CPU, with NEON.

use core::arch::aarch64::{uint8x16_t, vdupq_n_u8, vgetq_lane_u8, vqtbl1q_u8, vsubq_u8};

pub(super) type Lanes = uint8x16_t;

/// This file is compiled only for targets that have NEON.
#[inline]
pub(super) fn is_available() -> bool {
    true
}

#[inline(always)]
pub(super) fn lanes(bytes: [u8; 16]) -> Lanes {
    // SAFETY: the types have one size, and every bit pattern is a valid vector.
    unsafe { core::mem::transmute::<[u8; 16], uint8x16_t>(bytes) }
}

/// `table[index]` for each index below 16, and 0 for any other.
#[inline]
#[target_feature(enable = "neon")]
pub(super) fn shuffle(table: Lanes, indices: Lanes) -> Lanes {
    vqtbl1q_u8(table, indices)
}

#[inline]
#[target_feature(enable = "neon")]
pub(super) fn minus_one(lanes: Lanes) -> Lanes {
    vsubq_u8(lanes, vdupq_n_u8(1))
}

#[inline]
#[target_feature(enable = "neon")]
pub(super) fn first(lanes: Lanes) -> u8 {
    vgetq_lane_u8::<0>(lanes)
}
