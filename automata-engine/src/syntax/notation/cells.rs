//! Finding a table that has no bars: its cells stand between tabs, commas or mere spaces.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

use super::lines::{Piece, arrow_move, lines};
use super::token::{Bracket, Kind, Mark, Token};
use super::vocabulary::is_heading_word;
use crate::model::signs::{convention, folded};
use crate::support::error::Span;

/// The pieces of each cell of a line.
type Cells = Vec<Range<usize>>;
type Line<'t, 'a> = Vec<Piece<'t, 'a>>;

/// Whether `line` is a part, a move or a tuple, and so no row.
pub(super) fn is_statement(line: &[Piece<'_, '_>]) -> bool {
    let maps = |three: &[Piece<'_, '_>]| three[0].arity() == 2 && three[1].is(Mark::Arrow);
    let holds_moves = |piece: &Piece<'_, '_>| {
        piece.bracket() == Some(Bracket::Curly)
            && piece.0.iter().any(|token| token.kind == Kind::Open(Bracket::Round))
    };
    line.iter().any(|piece| piece.is(Mark::Equals) || piece.arity() > 2)
        || line.windows(3).any(maps)
        || (0..line.len().min(3)).any(|at| arrow_move(&line[at..]).is_some())
        || (line.iter().any(holds_moves) && line.iter().any(|piece| piece.is(Mark::Comma)))
}

/// Whether every row has the header's cells, or one more for a corner that the header lacks.
pub(super) fn is_regular(tokens: &[Token<'_>]) -> bool {
    let width = |line: Line<'_, '_>| {
        let bars =
            |pieces: &[Piece<'_, '_>]| pieces.iter().filter(|piece| piece.is(Mark::Bar)).count();
        let last = line.iter().rposition(|piece| !piece.is(Mark::Bar))?;
        Some((bars(&line[..last]), bars(&line)))
    };
    let mut widths = lines(tokens).filter_map(width);
    let Some((header, _)) = widths.next() else { return false };
    header > 0 && widths.all(|(filled, all)| filled <= header + 1 && all >= header)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Gap {
    Tab,
    Sign(Mark),
    /// At least this much white space.
    Spaces(usize),
}

fn is_mark(piece: Piece<'_, '_>) -> bool {
    [Mark::Arrow, Mark::Star, Mark::BothWays].into_iter().any(|mark| piece.is(mark))
}

fn span(piece: Piece<'_, '_>) -> Span {
    piece.0[0].span.to(piece.0[piece.0.len() - 1].span)
}

fn cells(text: &str, line: &[Piece<'_, '_>], gap: Gap) -> Cells {
    let is_blank = |c: char| c.is_whitespace() && c != '\n' && c != '\r';
    let blank_before = |at: usize| match line.get(at) {
        Some(&piece) => {
            &text[text[..span(piece).start].trim_end_matches(is_blank).len()..span(piece).start]
        }
        None => {
            let rest = &text[span(line[at - 1]).end..];
            &rest[..rest.len() - rest.trim_start_matches(is_blank).len()]
        }
    };
    let head = line.iter().position(|&piece| !is_mark(piece)).unwrap_or(line.len());
    let (mut cells, mut start): (Cells, usize) = Default::default();
    for at in 0..=line.len() {
        let cuts = match gap {
            Gap::Tab => blank_before(at).matches('\t').count(),
            Gap::Sign(mark) => usize::from(line.get(at).is_some_and(|piece| piece.is(mark))),
            Gap::Spaces(_) if at <= head || at == line.len() => 0,
            Gap::Spaces(least) => {
                let is_wide =
                    blank_before(at).chars().count() >= least || blank_before(at).contains('\t');
                let is_listed = line[at - 1].is(Mark::Comma) || line[at].is(Mark::Comma);
                // A mark that stands alone belongs to the name before it.
                let is_lone_mark = is_mark(line[at]) && !blank_before(at + 1).is_empty();
                usize::from(is_wide && !is_listed && !is_lone_mark)
            }
        };
        for _ in 0..cuts {
            cells.push(start..at);
            start = at + usize::from(matches!(gap, Gap::Sign(_)));
        }
    }
    cells.push(start..line.len());
    cells
}

/// A line cut into cells, with the words of its first filled cell and of the rest.
struct Row<'t> {
    cells: Cells,
    head: Vec<Cow<'t, str>>,
    body: Vec<Cow<'t, str>>,
    is_marked: bool,
}

impl<'t> Row<'t> {
    fn new(text: &str, line: &[Piece<'t, '_>], gap: Gap) -> Self {
        let cells = if is_statement(line) { Vec::new() } else { cells(text, line, gap) };
        let is_named =
            |cell: &&Range<usize>| line[(*cell).clone()].iter().any(|piece| piece.is_name());
        let end = cells.iter().find(is_named).map_or(0, |cell| cell.end);
        let words = |pieces: &[Piece<'t, '_>]| {
            let words = pieces.iter().flat_map(|piece| piece.0).filter_map(Token::word);
            words.filter(|word| convention(word).is_none()).map(folded).collect()
        };
        let is_marked = line[..end].iter().any(|&piece| is_mark(piece));
        Self { cells, head: words(&line[..end]), body: words(&line[end..]), is_marked }
    }
}

/// Among lines of one width, the rows of a table: those whose cells name each other's heads.
fn table_rows(run: &[Row<'_>]) -> Option<Range<usize>> {
    let heads: HashSet<&str> = run.iter().flat_map(|row| &row.head).map(AsRef::as_ref).collect();
    let targets: HashSet<&str> = run.iter().flat_map(|row| &row.body).map(AsRef::as_ref).collect();
    let known =
        |row: &Row<'_>| row.body.iter().filter(|word| heads.contains(word.as_ref())).count();
    let is_corner = |row: &Row<'_>| {
        row.head.iter().all(|word| is_heading_word(word) && !targets.contains(word.as_ref()))
    };
    let is_row =
        |row: &Row<'_>| 2 * known(row) >= row.body.len() && (row.is_marked || !is_corner(row));
    let first = run.iter().position(is_row)?;
    let last = run.iter().rposition(|row| is_row(row) || row.is_marked)?;
    run[first..=last].iter().any(|row| known(row) > 0).then_some(first..last + 1)
}

/// The first line of the longest table that `gap` makes, and the cells of it and those after it.
fn longest_table(text: &str, all: &[Line<'_, '_>], gap: Gap) -> Option<(usize, Vec<Cells>)> {
    let rows: Vec<Row<'_>> = all.iter().map(|line| Row::new(text, line, gap)).collect();
    let (mut best, mut offset): (Option<(Cells, Range<usize>)>, usize) = (None, 0);
    for run in rows.chunk_by(|above, below| above.cells.len() == below.cells.len()) {
        let (width, start) = (run[0].cells.len(), offset);
        offset += run.len();
        let Some(found) = table_rows(run).filter(|found| width > 1 && start + found.start > 0)
        else {
            continue;
        };
        let (found, above) = (start + found.start..start + found.end, start + found.start - 1);
        // A heading such as `Input 0` holds a space even where the cells below are only one apart.
        let headers = [gap, Gap::Spaces(2)].map(|gap| cells(text, &all[above], gap));
        let header = headers.into_iter().find(|header| (width - 1..=width).contains(&header.len()));
        if let Some(header) =
            header.filter(|_| !rows[above].is_marked && !rows[above].cells.is_empty())
            && best.as_ref().is_none_or(|(_, known)| known.len() < found.len())
        {
            best = Some((header, found));
        }
    }
    let (header, found) = best?;
    // A row with a cell too few or too many is still a row, and is reported as one.
    let targets: HashSet<&str> =
        rows[found.clone()].iter().flat_map(|row| &row.body).map(AsRef::as_ref).collect();
    let is_ragged = |row: &&Row<'_>| {
        !row.cells.is_empty()
            && row.head.iter().chain(&row.body).all(|word| targets.contains(word.as_ref()))
    };
    let body = rows[found.clone()].iter().chain(rows[found.end..].iter().take_while(is_ragged));
    Some((
        found.start - 1,
        std::iter::once(header).chain(body.map(|row| row.cells.clone())).collect(),
    ))
}

/// `tokens` with bars between the cells of the table among them, if there is one.
pub(super) fn with_bars<'a>(text: &str, tokens: &[Token<'a>]) -> Option<Vec<Token<'a>>> {
    let all: Vec<Line<'_, 'a>> = lines(tokens).collect();
    let gaps = [
        Gap::Tab,
        Gap::Sign(Mark::Semicolon),
        Gap::Sign(Mark::Comma),
        Gap::Spaces(2),
        Gap::Spaces(1),
    ];
    let tables = gaps.into_iter().rev().filter_map(|gap| longest_table(text, &all, gap));
    let (first, table) = tables.max_by_key(|(_, table)| (table.len(), table[1].len()))?;
    let is_caption = |cell: &Range<usize>| {
        all[first][cell.clone()]
            .iter()
            .all(|piece| piece.word().is_some_and(|word| word.len() > 1 && is_heading_word(word)))
    };
    let lacks_corner = table[0].len() < table[1].len() && !is_caption(&table[0][0]);
    let mut barred: Vec<Token<'a>> = Vec::new();
    for (number, line) in all.iter().enumerate() {
        let (whole, end) = (0..line.len(), span(line[line.len() - 1]).end);
        let cells = number.checked_sub(first).and_then(|row| table.get(row));
        for (column, cell) in
            cells.map_or(std::slice::from_ref(&whole), Vec::as_slice).iter().enumerate()
        {
            let at = line.get(cell.start).map_or(end, |&piece| span(piece).start);
            let is_cut = column > 0 || (number == first && lacks_corner);
            barred.extend(
                is_cut.then(|| Token { kind: Kind::Mark(Mark::Bar), span: (at..at).into() }),
            );
            barred.extend(line[cell.clone()].iter().flat_map(|piece| piece.0).cloned());
        }
        barred.push(Token { kind: Kind::Mark(Mark::LineEnd), span: (end..end).into() });
    }
    Some(barred)
}
