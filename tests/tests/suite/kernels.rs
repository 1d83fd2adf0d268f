//! Every kernel against the plain walk: all lengths around the block sizes, every alignment, and
//! a foreign byte at every position.

use automata::{Machine, Nfa, raw, verify};
use quickcheck::{Arbitrary, Gen};

use crate::support::{below, check, limit, machine};

/// A permutation automaton, which never forgets a misread symbol; perhaps with one fatal move.
#[derive(Clone, Debug)]
struct Case {
    symbols: &'static [u8],
    moves: Vec<Vec<usize>>,
    accepting: Vec<bool>,
    has_gap: bool,
    text: Vec<u8>,
}

fn case(g: &mut Gen, symbols: &'static [u8], states: usize) -> Case {
    let mut shuffled = || {
        let mut targets: Vec<usize> = (0..states).collect();
        (1..states).for_each(|at| targets.swap(at, below(g, at + 1)));
        targets
    };
    let mut moves: Vec<_> = symbols.iter().map(|_| shuffled()).collect();
    moves[0] = (1..states).chain([0]).collect();
    let accepting = (0..states).map(|state| state == 0 || bool::arbitrary(g)).collect();
    let text = (0..2200).map(|_| *g.choose(symbols).unwrap()).collect();
    Case { symbols, moves, accepting, has_gap: below(g, 4) == 0, text }
}

#[derive(Clone, Debug)]
struct OnePerKernel(Vec<Case>);

impl Arbitrary for OnePerKernel {
    fn arbitrary(g: &mut Gen) -> Self {
        let pair = *g.choose(&[&b"01"[..], b"ab", b"\0\x7f", b"0p", b"Aa"]).unwrap();
        let many = *g.choose(&[&b"abc"[..], b"\0 az~\x7f", b"x"]).unwrap();
        let sizes = [
            (pair, 1 + below(g, 15)),
            (pair, 16),
            (pair, 17),
            (pair, 64),
            (pair, 256),
            (pair, 257),
            (pair, 3000),
        ];
        let more =
            [(many, 1 + below(g, 8)), (many, 9), (many, 10), (many, 16), (many, 17), (many, 300)];
        Self(
            sizes
                .into_iter()
                .chain(more)
                .map(|(symbols, states)| case(g, symbols, states))
                .collect(),
        )
    }
}

impl Case {
    fn machine(&self) -> Machine {
        let mut builder = Nfa::builder();
        builder.start(0).alphabet(self.symbols.iter().map(|&byte| char::from(byte)));
        for (from, &accepts) in self.accepting.iter().enumerate() {
            if accepts {
                builder.accept(from);
            }
            for (column, &byte) in self.symbols.iter().enumerate() {
                if !(self.has_gap && column == 1 && from == 0) {
                    builder.transition(from, char::from(byte), self.moves[column][from]);
                }
            }
        }
        machine(&builder.build().unwrap())
    }
}

fn agree(machine: &Machine, word: &[u8]) {
    let plain = std::str::from_utf8(word).is_ok_and(|text| machine.accepts_const(text));
    let mut cursor = machine.cursor();
    word.chunks(word.len() / 2 + 1).for_each(|chunk| cursor.feed_bytes(chunk));
    assert_eq!(
        [machine.accepts_bytes(word), raw::accepts_portably(machine, word), cursor.is_accepting()],
        [plain; 3],
        "{machine:?} {word:?}"
    );
}

#[test]
fn kernels_agree_with_the_plain_walk() {
    fn law(OnePerKernel(cases): OnePerKernel) {
        for case in cases {
            let machine = case.machine();
            verify::reachable().induction(&machine).unwrap();
            let kernels = raw::parts(&machine).0.kernels;
            assert!(
                kernels.packed.map_or(0, |packed| packed.cells.len() + packed.tails.len())
                    <= 64 << 10
            );
            for length in (0..140)
                .chain([256, 512, 1024, 2048].into_iter().flat_map(|block| block - 9..block + 34))
            {
                agree(&machine, &case.text[..length]);
            }
            for offset in 0..64 {
                agree(&machine, &case.text[offset..offset + 200]);
            }
            let first = case.symbols[0];
            let foreign: Vec<u8> = (0..8)
                .map(|bit| first ^ 1 << bit)
                .chain([0, 0xff])
                .filter(|byte| !case.symbols.contains(byte))
                .collect();
            for length in [1, 7, 8, 9, 31, 64, 100, 1100] {
                let mut word = case.text[..length].to_vec();
                for at in 0..length {
                    word[at] = foreign[(at + length) % foreign.len()];
                    assert!(
                        !machine.accepts_bytes(&word) && !raw::accepts_portably(&machine, &word)
                    );
                    word[at] = case.text[at];
                }
            }
        }
    }
    check(8, law as fn(_));
}

/// Guesses are right in the first machine, sometimes wrong in the second, and hopeless in the third.
#[test]
fn long_words_are_judged_alike_whether_or_not_guessing_works() {
    let cases = [
        (r"([α-ω]{1,20}=\d\n)*", "λογος=٣\n"),
        (
            r#"(("[^"]*"|[a-z]*)(,("[^"]*"|[a-z]*)){5}\n)*"#,
            "a,\"é,\n,,\",,\"\",b,\",c,d,e,f,g\n\"\n",
        ),
        ("([ab中]{23})*", "aaaaaaaaaaabbbbbbbbbbb中"),
    ];
    for (pattern, unit) in cases {
        let dfa = Nfa::from_regex(pattern).unwrap().determinize(limit()).unwrap();
        let machine: Machine = Machine::leak(&dfa, limit()).unwrap();
        verify::reachable().induction(&machine).unwrap();
        for length in [2300, 9000, 300_000] {
            let mut word = unit.repeat(length / unit.len()).into_bytes();
            assert!(machine.accepts_bytes(&word));
            (0..6).for_each(|cut| agree(&machine, &word[..word.len() - cut]));
            for at in (0..word.len()).step_by(word.len() / 13) {
                let spoilt = [b'"', b'\n', 0x80][at % 3];
                let kept = std::mem::replace(&mut word[at], spoilt);
                agree(&machine, &word);
                word[at] = kept;
            }
        }
        assert!(Machine::<u8>::leak(&dfa, limit()).is_err());
    }
}
