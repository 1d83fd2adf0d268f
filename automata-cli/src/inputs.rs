//! Operands to automata. The operands of one command share their Σ.

use automata::format::{Document, Operand, Reader};
use automata::{Alphabet, Error, Limit, Nfa, Sigma};
use automata_engine::syntax::expr::{Pattern, shared_sigma};

use crate::arguments::Reading;
use crate::progress;
use crate::report::{self, Trouble};

/// What to call an operand in a message.
pub(crate) fn source_name(operand: &str) -> &str {
    match Operand::from(operand) {
        Operand::File(_) if operand == "-" => "<stdin>",
        Operand::File(_) => operand,
        Operand::Expr(_) => "<expr>",
        _ => "<regex>",
    }
}

impl Reading {
    pub(crate) fn limit(&self) -> Limit {
        Limit::states(self.limit).mebibytes(self.memory).with_progress(progress::observe)
    }

    pub(crate) fn reader(&self) -> Result<Reader, Error> {
        let reader = Reader::new().comma_is_choice(self.comma_is_choice).limit(self.limit());
        self.encoding.as_ref().map_or(Ok(reader.clone()), |name| reader.encoding(name))
    }

    fn alphabet(&self) -> Result<Option<Alphabet>, Error> {
        let parse = |text: &String| {
            let inside = text
                .strip_prefix('{')
                .and_then(|rest| rest.strip_suffix('}'))
                .filter(|inside| !inside.is_empty());
            let listed: Vec<&str> = inside.unwrap_or(text).split(',').map(str::trim).collect();
            let is_list = (listed.len() > 1 || inside.is_some()) && !listed.contains(&"");
            if is_list { Alphabet::new(listed) } else { Alphabet::new(text.chars()) }
        };
        self.alphabet.as_ref().map(parse).transpose()
    }

    pub(crate) fn load_one(&self, operand: &str) -> Result<Nfa, Trouble> {
        Ok(self.load(&[operand])?.remove(0).into_nfa())
    }

    pub(crate) fn load(&self, texts: &[&str]) -> Result<Vec<Document>, Trouble> {
        if texts.iter().filter(|text| **text == "-").count() > 1 {
            return Err(Trouble::Other(
                "standard input can be only one of the operands".to_owned(),
            ));
        }
        let (reader, given) = (self.reader()?, self.alphabet()?);
        let operands: Vec<Operand> = texts.iter().map(|&text| text.into()).collect();
        let load = |at: usize, sigma: &Sigma| {
            let loaded = match texts[at] {
                "-" => reader.read(std::io::stdin().lock()),
                _ => {
                    progress::during("reading", || operands[at].load(&reader, sigma, self.limit()))
                }
            };
            loaded.map_err(|error| Trouble::In(source_name(texts[at]).to_owned(), error))
        };

        let mut documents: Vec<Option<Document>> = vec![None; texts.len()];
        for at in (0..texts.len()).filter(|&at| matches!(operands[at], Operand::File(_))) {
            let document = load(at, &Sigma::Inferred)?;
            report::warn_about(source_name(texts[at]), document.warnings());
            documents[at] = Some(document);
        }
        let of_files = documents.iter().flatten().map(|document| document.nfa().alphabet().clone());
        let patterns = operands.iter().filter_map(|operand| match operand {
            Operand::Expr(text) => Some(Pattern::Textbook(text)),
            Operand::Regex(text) => Some(Pattern::Regex(text)),
            _ => None,
        });
        let sigma = match &given {
            Some(given) => Sigma::Exactly(given.clone()),
            None => shared_sigma(
                of_files.reduce(|all, next| all.join(&next)),
                &patterns.collect::<Vec<Pattern<'_>>>(),
            ),
        };
        let finish = |(at, document): (usize, Option<Document>)| match (document, &given) {
            (Some(document), Some(extra)) => Ok(document.with_symbols(extra)),
            (Some(document), None) => Ok(document),
            (None, _) => load(at, &sigma),
        };
        documents.into_iter().enumerate().map(finish).collect()
    }
}
