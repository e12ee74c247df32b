//! Lays chains out as inline maths or as the rows of a display.

use super::breaking::{LINE, SIGN, lines, width};
use std::cell::OnceCell;
use std::sync::Arc;

/// The widest start of a chain that stands to the left of its first sign.
const WIDEST_HEAD: f64 = 13.0;

/// A start this narrow stands there even when the lines beside it must then break.
const NAME_WIDTH: f64 = 7.0;

/// The most links of a chain that stays on one line when it could have a line for each move.
const MOST_IN_A_ROW: usize = 3;

/// The width of a letter in a note, and the gap before the note.
const NOTE_LETTER: f64 = 0.42;
const NOTE_GAP: f64 = 2.0;

/// TeX, with its width once that has been asked for.
pub struct Formula {
    tex: Arc<str>,
    width: OnceCell<f64>,
}

impl From<Arc<str>> for Formula {
    fn from(tex: Arc<str>) -> Self {
        Formula { tex, width: OnceCell::new() }
    }
}

impl Formula {
    fn width(&self) -> f64 {
        *self.width.get_or_init(|| width(&self.tex))
    }

    fn lines(&self, room: f64) -> Vec<String> {
        if self.width() <= room { vec![self.tex.to_string()] } else { lines(&self.tex, room) }
    }
}

/// A chain as TeX. A lone expression is a chain with no links.
pub struct Chain {
    pub first: Formula,
    pub links: Vec<Link>,
}

pub struct Link {
    pub sign: &'static str,
    pub to: Formula,
    /// The words for the move that leads here.
    pub note: Option<String>,
}

impl Link {
    fn width(&self) -> f64 {
        SIGN + self.to.width()
    }

    /// Whether it only says what the value is or is not, as `≠ 0` and `= S₁` do.
    fn is_verdict(&self) -> bool {
        self.sign != "=" || (self.note.is_none() && self.to.width() < 2.0)
    }
}

impl Chain {
    /// The whole chain on one line.
    pub fn tex(&self) -> String {
        let links = self.links.iter().flat_map(|link| [" ", link.sign, " ", &link.to.tex]);
        std::iter::once(&*self.first.tex).chain(links).collect::<Vec<_>>().concat()
    }

    /// The width of that line.
    pub fn width(&self) -> f64 {
        self.first.width() + self.links.iter().map(Link::width).sum::<f64>()
    }

    fn fits_a_row(&self) -> bool {
        self.links.len() <= MOST_IN_A_ROW && self.width() <= LINE
    }
}

/// How the links of a chain share out the rows.
#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    /// A row for each move, with a note on it.
    Stepped,
    /// As many links to a row as fit.
    Run,
}

/// A formula as a Markdown display.
pub fn block(formula: &str) -> String {
    ["\n\n$$\n", formula, "\n$$\n\n"].concat()
}

/// Rows as a Markdown display.
pub fn aligned(rows: &[String]) -> String {
    block(&format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", rows.join(" \\\\\n")))
}

/// The chains one under another, aligned at their first signs, with `end` after the last.
pub fn display(chains: &[Chain], flow: Flow, end: &str) -> String {
    match chains {
        [] => return String::new(),
        [only] if only.fits_a_row() || (flow == Flow::Run && only.width() <= LINE) => {
            return block(&(only.tex() + end));
        }
        _ => {}
    }
    let heads: Vec<f64> = chains.iter().map(|chain| chain.first.width()).collect();
    // A wide start may stay on the left when every chain still fits one row.
    let widest = |part: &dyn Fn(usize) -> f64| (0..chains.len()).map(part).fold(0.0, f64::max);
    let all_fit = widest(&|i| heads[i]) + widest(&|i| chains[i].width() - heads[i]) <= LINE;
    let single_rows = all_fit && (flow == Flow::Run || chains.iter().all(Chain::fits_a_row));

    let flow = if single_rows { Flow::Run } else { flow };
    let notes = chains.iter().flat_map(|chain| &chain.links).filter_map(|link| link.note.as_ref());
    let note_width = notes
        .filter(|_| flow == Flow::Stepped)
        .map(|note| NOTE_GAP + NOTE_LETTER * note.chars().count() as f64)
        .fold(0.0, f64::max);
    let widest_link =
        chains.iter().flat_map(|chain| &chain.links).map(Link::width).fold(0.0, f64::max);
    let widest_head = (LINE - note_width - widest_link).clamp(NAME_WIDTH, WIDEST_HEAD);
    let on_left =
        |i: usize| !chains[i].links.is_empty() && (single_rows || heads[i] <= widest_head);
    let room = LINE - widest(&|i| if on_left(i) { heads[i] } else { 0.0 }) - note_width;
    let mut rows = Vec::new();
    for (i, chain) in chains.iter().enumerate() {
        chain_rows(chain, on_left(i), flow, room, &mut rows);
        if let Some((row, _)) = rows.last_mut().filter(|_| !end.is_empty()) {
            row.push_str(if i + 1 == chains.len() { end } else { "," });
        }
    }
    let with_note = |(row, note): Row| match note {
        Some(note) => [&row, " && \\text{", note, "}"].concat(),
        None => row,
    };
    aligned(&rows.into_iter().map(with_note).collect::<Vec<_>>())
}

/// A row of a display, and the note beside it.
type Row<'c> = (String, Option<&'c str>);

fn chain_rows<'c>(chain: &'c Chain, on_left: bool, flow: Flow, room: f64, rows: &mut Vec<Row<'c>>) {
    let continued = |line: String| {
        (format!("&\\quad{}{line}", if line.starts_with("\\ ") { "" } else { " " }), None)
    };
    let mut head = if on_left { format!("{} ", chain.first.tex) } else { String::new() };
    let mut used = f64::INFINITY;
    if !on_left {
        let mut pieces = chain.first.lines(room - SIGN).into_iter();
        rows.extend(pieces.next().map(|line| (format!("&{line}"), None)));
        rows.extend(pieces.map(continued));
    }
    // A name that is only restated, as in S₁ = r(α), shares the first row of its working.
    let mut restating = on_left;
    for (index, link) in chain.links.iter().enumerate() {
        let needed = link.width();
        // A verdict is never left alone on a row.
        let reserved =
            chain.links.get(index + 1).filter(|next| next.is_verdict()).map_or(0.0, Link::width);
        let joins = (flow == Flow::Run || restating || link.is_verdict())
            && used + needed + reserved <= room;
        let note = link.note.as_deref().filter(|_| flow == Flow::Stepped);
        restating &= link.note.is_none();
        if let Some(row) = rows.last_mut().filter(|_| joins) {
            *row = ([&row.0, " ", link.sign, " ", &link.to.tex].concat(), row.1.or(note));
            used += needed;
            continue;
        }
        let mut pieces = link.to.lines(room - SIGN).into_iter();
        rows.extend(
            pieces.next().map(|line| {
                ([&std::mem::take(&mut head), "&", link.sign, " ", &line].concat(), note)
            }),
        );
        used = if pieces.len() == 0 { needed } else { f64::INFINITY };
        rows.extend(pieces.map(continued));
    }
}

/// Short equations side by side, in as many columns as fit.
pub fn packed(chains: &[Chain], end: &str) -> String {
    let (texts, gap) = (chains.iter().map(Chain::tex).collect::<Vec<_>>(), 2.0);
    let widths: Vec<f64> = chains.iter().map(|chain| chain.width() + gap).collect();
    if !chains.is_empty() && widths.iter().sum::<f64>() <= LINE + gap {
        return block(&(texts.join(", \\quad ") + end));
    }
    let widest = |part: &dyn Fn(usize) -> f64| (0..chains.len()).map(part).fold(0.0, f64::max);
    let head = |i: usize| chains[i].first.width();
    let columns = ((LINE + gap) / (widest(&head) + widest(&|i| widths[i] - head(i)))) as usize;
    if columns < 2 || chains.is_empty() {
        return display(chains, Flow::Run, end);
    }
    // The rows are filled evenly, so that the last is not left with one equation.
    let columns = chains.len().div_ceil(chains.len().div_ceil(columns));
    let cell = |(i, chain): (usize, &Chain)| {
        let rest = &texts[i][chain.first.tex.len()..];
        let own = if rest.is_empty() {
            format!("&{}", chain.first.tex)
        } else {
            format!("{} &{}", chain.first.tex, rest.trim_start())
        };
        own + if i + 1 == chains.len() { end } else { "," }
    };
    let cells: Vec<String> = chains.iter().enumerate().map(cell).collect();
    aligned(&cells.chunks(columns).map(|row| row.join(" & ")).collect::<Vec<_>>())
}
