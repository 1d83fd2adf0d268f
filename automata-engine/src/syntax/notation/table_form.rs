//! Finding the five parts in a transition table, typed or pasted from Markdown or a spreadsheet.

use super::item::{list, span};
use super::report::Report;
use super::token::Mark;
use super::tree::Node;
use super::written::{Entry, Written, is_corner_label};
use crate::support::error::{Diagnostic, Span};
use crate::support::text::counted;

/// A cell's nodes, and where it is. An empty cell is placed at the bar before it.
#[derive(Clone, Copy)]
struct Cell<'a> {
    nodes: &'a [Node<'a>],
    span: Span,
}

fn cells<'a>(line: &'a [Node<'a>]) -> Vec<Cell<'a>> {
    let mut start = 0_usize;
    let cell = |nodes: &'a [Node<'a>]| {
        let span = if nodes.is_empty() { line[start.saturating_sub(1)].span } else { span(nodes) };
        start += nodes.len() + 1;
        Cell { nodes, span }
    };
    line.split(|node| node.is(Mark::Bar)).map(cell).collect()
}

/// Drops the columns that hold nothing in any line, at either edge: Markdown's outer bars.
fn strip_frame(lines: &mut [Vec<Cell<'_>>]) {
    let is_blank = |cell: Option<&Cell<'_>>| cell.is_some_and(|cell| cell.nodes.is_empty());
    let margin =
        |line: &Vec<Cell<'_>>| line.iter().take_while(|cell| cell.nodes.is_empty()).count();
    let left = lines.iter().map(margin).min().unwrap_or(0);
    let right = lines[0].iter().rev().take_while(|cell| cell.nodes.is_empty()).count();
    let width = lines[0].len() - left - right;
    for line in lines {
        line.drain(..left);
        while line.len() > width && is_blank(line.last()) {
            line.pop();
        }
    }
}

fn is_mark(node: &Node<'_>) -> bool {
    node.is(Mark::Arrow) || node.is(Mark::Star)
}

pub(super) fn recognise<'a>(nodes: &'a [Node<'a>], report: &mut Report) -> Option<Written<'a>> {
    let lines = nodes.split(|node| node.is(Mark::Semicolon) || node.is(Mark::LineEnd));
    let lines = lines.filter(|line| line.iter().any(|node| !node.is(Mark::Bar)));
    let mut lines: Vec<Vec<Cell<'a>>> = lines.map(cells).collect();
    if lines.len() < 2 {
        let help =
            "a table has a header of symbols and then a row for each state, each ended by `;`";
        report.add(Diagnostic::new(span(nodes), "this table has no rows").help(help));
        return None;
    }
    strip_frame(&mut lines);
    let (header, rows) = lines.split_first()?;

    // The marks may have columns of their own, and a pasted header may have lost its empty corner.
    let is_corner = |cell: &&Cell<'_>| {
        cell.nodes.is_empty() || matches!(cell.nodes, [node] if is_corner_label(node))
    };
    let has_corner = header.first().is_some_and(|cell| is_corner(&cell))
        || rows.iter().any(|row| row.len() != header.len() + 1);
    let only_marks = |&at: &usize| {
        rows.iter().all(|row| row.get(at).is_some_and(|cell| cell.nodes.iter().all(is_mark)))
    };
    let head_columns = (0..2).take_while(only_marks).count() + 1;
    let symbols = header.get(if has_corner { head_columns } else { 0 }..).unwrap_or_default();
    if symbols.is_empty() || header.len() == 1 {
        let help =
            "the first line lists the symbols, as in `| a | b`; turn a title into a `//` comment";
        report.add(Diagnostic::new(header[0].span, "this header has no symbols").help(help));
        return None;
    }
    if let Some(mark) = header[0].nodes.iter().find(|node| is_mark(node)) {
        let help = "the first line lists the symbols, as in `| a | b`";
        report.add(Diagnostic::new(mark.span, "this table has no header").help(help));
        return None;
    }
    for blank in symbols.iter().filter(|cell| list(cell.nodes).is_empty()) {
        report.add(Diagnostic::new(blank.span, "this column has no symbol"));
    }

    let alphabet = symbols.iter().flat_map(|cell| list(cell.nodes)).collect();
    let mut written = Written { alphabet: Some(alphabet), is_table: true, ..Written::default() };
    let mut states: Vec<&[Node<'a>]> = Vec::new();
    let mut all_heads_read = true;
    for row in rows {
        let (head, body) = row.split_at(head_columns.min(row.len()));
        let Some(state) = row_head(head, &mut written, report) else {
            all_heads_read = false;
            continue;
        };
        states.push(state);
        if body.len() != symbols.len() {
            report.add(ragged(row, body, symbols.len()));
            continue;
        }
        for (symbol, cell) in symbols.iter().zip(body) {
            let to =
                if matches!(cell.nodes, [dash] if dash.is(Mark::Dash)) { &[] } else { cell.nodes };
            written.entries.push(Entry { from: state, on: symbol.nodes, to, span: cell.span });
        }
    }
    if written.starts.is_empty() && all_heads_read {
        report.add(
            Diagnostic::new(span(states[0]), "no row is marked as the start")
                .help("put `->` before the start state"),
        );
    }
    written.states = Some(states);
    all_heads_read.then_some(written)
}

fn ragged(row: &[Cell<'_>], body: &[Cell<'_>], columns: usize) -> Diagnostic {
    let message = format!(
        "this row has {}, but the header has {}",
        counted(body.len(), "cell"),
        counted(columns, "column")
    );
    match body.get(columns) {
        Some(extra) => {
            Diagnostic::new(extra.span, message).help("remove the cell, or end the row with `;`")
        }
        None => Diagnostic::new(row[0].span.to(row[row.len() - 1].span), message)
            .help("write `{}` where there is no move"),
    }
}

/// The row's state. Its marks go into `written`.
fn row_head<'a>(
    head: &[Cell<'a>],
    written: &mut Written<'a>,
    report: &mut Report,
) -> Option<&'a [Node<'a>]> {
    let (marks, names): (Vec<&'a Node<'a>>, Vec<&'a Node<'a>>) =
        head.iter().flat_map(|cell| cell.nodes).partition(|node| is_mark(node));
    let state = match names[..] {
        [name] => std::slice::from_ref(name),
        [] => {
            report.add(Diagnostic::new(head[0].span, "this row has no state"));
            return None;
        }
        [_, extra, ..] => {
            let help =
                "a row is headed by one state, with `->` if it is the start and `*` if it accepts";
            report.add(Diagnostic::new(extra.span, "expected `|` before this").help(help));
            return None;
        }
    };
    for (mark, marked) in [(Mark::Arrow, &mut written.starts), (Mark::Star, &mut written.accepting)]
    {
        let mut found = marks.iter().filter(|node| node.is(mark));
        marked.extend(found.next().map(|_| state));
        if let Some(again) = found.next() {
            let help = "one `*` marks an accepting state; remove any bold or italics";
            let mut twice = Diagnostic::new(again.span, "this row has the same mark twice");
            twice.help = (mark == Mark::Star).then(|| help.to_owned());
            report.add(twice);
        }
    }
    Some(state)
}
