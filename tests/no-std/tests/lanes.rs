//! The vector kernel against the plain walk. It is small, so that it can run under emulation.

use machines::{Machine, dfa, nfa};

/// No symbol is ever forgotten, so any misread byte shows.
static SIXTEEN: Machine = dfa! {
           | a  | b  | c  ;
    ->* 0  | 1  | 0  | 5  ; 1  | 2  | 3  | 1  ; * 2  | 3  | 1  | 9  ; 3  | 4  | 2  | 3  ;
        4  | 5  | 4  | 15 ; * 5 | 6 | 7  | 0  ;   6  | 7  | 5  | 6  ; 7  | 8  | 6  | 12 ;
      * 8  | 9  | 8  | 8  ; 9  | 10 | 11 | 2  ; * 10 | 11 | 9  | 10 ; * 11 | 12 | 10 | 11 ;
        12 | 13 | 12 | 7  ; 13 | 14 | 15 | 13 ; * 14 | 15 | 13 | 14 ; 15 | 0  | 14 | 4  ;
};

static EVEN: Machine = nfa! { start = s, accept = {s}, (s, {a, 'λ'}, t), (t, {a, 'λ'}, s), (s, '中', s), (t, '中', t) };

#[test]
fn lanes_agree_with_the_plain_walk() {
    let mut seed = 1_u64;
    for (machine, symbols) in [(&SIXTEEN, ['a', 'b', 'c']), (&EVEN, ['a', 'λ', '中'])] {
        assert!(machines::raw::parts(machine).0.kernels.shuffle.is_some());
        let mut word = String::new();
        for _ in 0..600 {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            word.push(symbols[(seed >> 33) as usize % 3]);
            assert_eq!(machine.accepts(&word), machine.accepts_const(&word), "{word}");
        }
        for at in 0..word.len() {
            let mut spoilt = word.clone().into_bytes();
            spoilt[at] = b'x';
            assert!(!machine.accepts_bytes(&spoilt), "{at}");
        }
    }
}
