//! Reads the field from the text: "GF(16)", "β⁴ = β³ + 1", "the primitive polynomial x⁴ + x + 1".

use super::context::Source;
use super::read::{Chain, Item, Side, sentence_before, words};
use super::survey::{ROOTS, VARIABLES, bare, parameter};
use crate::algebra::{Field, Poly, integers, irreducible};
use crate::expr::lex::lex;
use crate::expr::token::{Bracket, Kind};
use crate::expr::{Evaluator, Expr, Name, Numbers};

/// The largest field that is built on the text's word alone.
const MAX_SIZE: u64 = 1 << 16;
/// The most relations and polynomials that are tested for irreducibility.
const MAX_TRIALS: usize = 5000;

/// Words that make a polynomial in their sentence the modulus.
const MODULUS_WORDS: [&str; 9] = [
    "primitive",
    "modulus",
    "root",
    "zero",
    "constructed",
    "defined",
    "built",
    "defining",
    "reducing",
];
const MODULUS_WORDS_UNSPACED: [&str; 2] = ["本原多项式", "原始多项式"];
/// Words that make a relation in their sentence a declaration.
const DECLARING_WORDS: [&str; 11] = [
    "let",
    "where",
    "with",
    "here",
    "root",
    "primitive",
    "work",
    "satisfies",
    "satisfying",
    "using",
    "now",
];

/// A field's characteristic and degree.
pub type Size = (u32, u32);

/// The field that the text turns to at some place.
#[derive(Clone)]
pub struct Declaration {
    /// The byte from which it holds.
    pub from: usize,
    /// The byte at which it is stated.
    pub at: usize,
    pub size: Size,
    pub modulus: Option<Poly>,
    pub symbol: Option<char>,
    pub source: Source,
}

/// Each place where a field is named, as in `GF(2^4)` or `\mathbb{Z}_3`, with its size.
pub fn mentions(text: &str) -> Vec<(usize, Size)> {
    let mention = |(at, letter): (usize, &str)| {
        let (before, after) = (&text[..at], &text[at + letter.len()..]);
        let is_styled = !letter.is_ascii()
            || before.ends_with(['G', '\\'])
            || before.ends_with("bb{")
            || before.ends_with("bb ")
            || before.ends_with("bf{");
        let is_named = before.ends_with('G');
        if !is_styled
            && (before.ends_with(char::is_alphanumeric)
                || !after.starts_with(|c| "_₀₁₂₃₄₅₆₇₈₉".contains(c)))
        {
            return None;
        }
        let tokens = lex(&after[..after.floor_char_boundary(28)]);
        let start = tokens.iter().take(5).position(|token| {
            !matches!(token.kind, Kind::Open(_) | Kind::Close(Bracket::Group) | Kind::Underscore)
        })?;
        let is_enclosed = is_named || matches!(tokens[..start].last()?.kind, Kind::Open(_));
        let number = |i: usize| match &tokens.get(i)?.kind {
            Kind::Number(digits) => digits.parse::<u32>().ok(),
            _ => None,
        };
        let kind = |i: usize| tokens.get(start + i).map(|token| &token.kind);
        let exponent = match kind(1) {
            Some(Kind::Caret) if is_enclosed => number(start + 2).or_else(|| {
                number(start + 3).filter(|_| kind(2) == Some(&Kind::Open(Bracket::Group)))
            })?,
            _ => 1,
        };
        let size =
            u64::from(number(start)?).checked_pow(exponent).filter(|&size| size < 1 << 32)?;
        let is_label = !is_styled
            && (size < 5 && kind(1) != Some(&Kind::Open(Bracket::Square))
                || kind(1) == Some(&Kind::Open(Bracket::Round)));
        let (p, m) = integers::prime_power(size)
            .filter(|&(_, m)| !is_label && (m == 1 || !"Zℤ".contains(letter)))?;
        Some((at - sentence_before(text, at).len(), (p as u32, m)))
    };
    let mut found: Vec<_> =
        text.match_indices(['F', 'Z', '𝔽', 'ℤ']).filter_map(mention).take(4 * MAX_TRIALS).collect();
    found.sort_by_key(|&(at, _)| at);
    found
}

struct Reader<'t> {
    text: &'t str,
    found: Vec<Declaration>,
    /// The characteristic last mentioned.
    characteristic: u32,
    /// An extension field that has been named since the last declaration, and where.
    named: Option<(usize, Size)>,
    /// Where the section starts, and whether it is a new problem, while nothing is worked in it.
    fresh: Option<(usize, bool)>,
    trials: usize,
}

/// The fields that the text declares, in order. `size` is that of `--field`, if it is given.
pub fn declarations(
    text: &str,
    items: &[Item],
    mentions: &[(usize, Size)],
    size: Option<Size>,
) -> Vec<Declaration> {
    let characteristic = size.map_or(2, |size| size.0);
    let mut reader = Reader {
        text,
        found: Vec::new(),
        characteristic,
        named: None,
        fresh: Some((0, true)),
        trials: 0,
    };
    let mut mentions = mentions.iter().filter(|_| size.is_none()).peekable();
    for item in items {
        if let Item::Boundary(boundary) = item {
            while let Some(&(at, size)) = mentions.next_if(|own| own.0 < boundary.at) {
                reader.mention(at, size);
            }
            let is_problem = boundary.is_major();
            reader.fresh =
                reader.fresh.filter(|own| own.1 && !is_problem).or(Some((boundary.at, is_problem)));
        }
        for chain in item.chains() {
            while let Some(&(at, size)) = mentions.next_if(|own| own.0 <= chain.start()) {
                reader.mention(at, size);
            }
            reader.named =
                size.map(|size| (0, size)).filter(|_| reader.found.is_empty()).or(reader.named);
            reader.chain(chain);
        }
    }
    reader.found.retain(|own| size.is_none_or(|size| own.size == size));
    reader.found
}

impl Reader<'_> {
    fn current(&self) -> Option<&Declaration> {
        self.found.last().filter(|own| own.modulus.is_some())
    }

    fn mention(&mut self, at: usize, size: Size) {
        let (p, m) = size;
        self.characteristic = p;
        let last = self.found.last().map(|own| own.size);
        let is_inside = last.is_some_and(|(own, degree)| own == p && degree.is_multiple_of(m));
        if m > 1 && (!is_inside || last == Some(size)) {
            self.named = Some((at, size));
        }
        let is_new_problem = self.fresh.is_some_and(|own| own.1);
        let earlier =
            self.found.iter().rev().take(20).find(|own| own.size == size && own.modulus.is_some());
        if let Some(earlier) = earlier.filter(|_| !is_inside && self.fresh.is_some()) {
            self.found.push(Declaration { from: at, source: Source::Mention, ..earlier.clone() });
        } else if !is_inside
            && (self.current().is_none() || is_new_problem)
            && u64::from(p).pow(m) <= MAX_SIZE
        {
            // Only a prime field and GF(4) need no modulus.
            let source = if m == 1 || size == (2, 2) { Source::Mention } else { Source::Guess };
            self.found.push(Declaration {
                from: at,
                at,
                size,
                modulus: None,
                symbol: None,
                source,
            });
        }
    }

    fn chain(&mut self, chain: &Chain) {
        let exprs: Vec<_> = chain.sides.iter().map(|side| side.expr.as_ref()).collect();
        let is_open = self.current().is_none() || self.fresh.is_some() || self.named.is_some();
        if !is_open || self.trials > MAX_TRIALS {
            return;
        }
        let is_asserted = |i: usize| chain.links[i].doubt.is_none() || self.current().is_none();
        let relations: Vec<_> = (0..chain.links.len().min(3))
            .filter(|&i| is_asserted(i))
            .filter_map(|i| relation(exprs[i]?, exprs[i + 1]?))
            .collect();
        let is_worked = !relations.is_empty();
        let sentence = || {
            let end = chain.sides.last().map_or(0, |side| side.span.end);
            let after = &self.text[end..self.text.floor_char_boundary(end + 60)];
            (
                sentence_before(self.text, chain.start()),
                after.split(['.', '\n', '=']).next().unwrap_or_default(),
            )
        };
        let mut found = None;
        if is_worked {
            let is_declared =
                words(sentence().0).any(|word| DECLARING_WORDS.contains(&word.as_str()));
            found = relations.into_iter().find_map(|(letter, difference)| {
                self.test(&difference, letter, is_declared, Source::Text)
            });
        } else if let Some((letter, expr)) =
            (chain.sides.iter().find_map(|side| quotient(side, self.text)))
                .or_else(|| polynomial(&exprs).filter(|_| names_modulus(sentence())))
        {
            found = self.test(&expr, letter, true, Source::Mention);
        }
        if let Some(found) = found {
            let from =
                [self.fresh.map(|own| own.0), self.named.map(|own| own.0)].into_iter().flatten();
            let problem = self.fresh.filter(|own| own.1).map(|own| own.0);
            let from = problem.or(from.max()).unwrap_or(chain.start());
            let is_same = self.current().is_some_and(|own| {
                own.modulus == found.modulus
                    && (found.symbol.is_none() || own.symbol == found.symbol)
            });
            if !is_same || self.fresh.is_some_and(|own| own.1) {
                let from = from
                    .max(
                        self.found
                            .iter()
                            .rev()
                            .take(8)
                            .find(|own| own.source == Source::Text)
                            .map_or(0, |own| own.at + 1),
                    )
                    .min(chain.start());
                while self.found.pop_if(|own| own.from >= from).is_some() {}
                self.found.push(Declaration { from, at: chain.start(), ..found });
            }
            // A relation may still overrule a polynomial that was only mentioned.
            if is_worked {
                (self.fresh, self.named) = (None, None);
            }
        } else if is_worked && self.current().is_some() {
            self.fresh = None;
            self.named =
                self.named.filter(|named| self.current().is_some_and(|own| own.size != named.1));
        }
    }

    /// The declaration that `expr`, a polynomial in `letter`, is if it can be the modulus here.
    fn test(
        &mut self,
        expr: &Expr,
        letter: char,
        is_declared: bool,
        source: Source,
    ) -> Option<Declaration> {
        self.trials += 1;
        let p = self.characteristic;
        let prime = (p < 256).then(|| Field::new(p.into(), None, None))?.ok()?;
        let modulus = small_polynomial(expr, letter, &prime)?;
        let size = (
            p,
            u32::try_from(modulus.degree()?).ok().filter(|&m| {
                m > 1 && u64::from(p).checked_pow(m).is_some_and(|size| size <= MAX_SIZE)
            })?,
        );
        let is_problem = self.fresh.is_some_and(|own| own.1);
        let named = self
            .named
            .filter(|named| self.fresh.is_none_or(|fresh| named.0 >= fresh.0 || named.1 == size));
        let is_expected = match (self.current(), named) {
            (_, Some((_, named))) if named != size => false,
            (None, _) => true,
            (Some(own), _)
                if own.source == Source::Mention
                    && self.fresh.is_none_or(|fresh| own.at >= fresh.0)
                    && named.is_none_or(|named| own.at >= named.0) =>
            {
                source == Source::Text && (is_declared || own.modulus.as_ref() == Some(&modulus))
            }
            (Some(own), Some(_)) => {
                own.size != size || is_problem || is_declared && source == Source::Text
            }
            (Some(own), None) => {
                (is_declared || own.modulus.as_ref() == Some(&modulus))
                    && (is_problem || source == Source::Text)
            }
        };
        let symbol = (source == Source::Text).then_some(letter);
        (is_expected && irreducible::is_irreducible(&modulus, p, &prime)).then_some(Declaration {
            from: 0,
            at: 0,
            size,
            modulus: Some(modulus),
            symbol,
            source,
        })
    }
}

/// The only letter of `expr`, if it is one of `letters`.
fn only_letter(expr: &Expr, letters: &str) -> Option<char> {
    let [name] = expr.names()[..] else { return None };
    bare(name).filter(|letter| letters.contains(*letter))
}

/// The letter and the difference of the sides of `β^4 = β + 1` or `β^4 + β + 1 = 0`.
fn relation(left: &Expr, right: &Expr) -> Option<(char, Expr)> {
    let is_shaped = matches!(
        (left, right),
        (Expr::Power(..), Expr::Sum(_) | Expr::Neg(_) | Expr::Number(2..))
            | (Expr::Sum(_), Expr::Number(0 | 1))
    );
    let difference = is_shaped.then(|| left.clone().minus(right.clone().grouped()))?;
    Some((only_letter(&difference, ROOTS)?, difference))
}

/// A polynomial that stands alone or after its name.
fn polynomial(sides: &[Option<&Expr>]) -> Option<(char, Expr)> {
    let expr = match sides {
        [Some(expr)] | [Some(expr), Some(Expr::Number(0))] => expr,
        [Some(head), Some(expr), ..]
            if parameter(head).is_some_and(|(name, _)| {
                !name.letter.eq_ignore_ascii_case("g")
                    && name.subscript.as_ref().is_none_or(|index| index == "1")
            }) =>
        {
            expr
        }
        _ => return None,
    };
    Some((only_letter(expr, VARIABLES).filter(|_| matches!(expr, Expr::Sum(_)))?, (*expr).clone()))
}

fn names_modulus((before, after): (&str, &str)) -> bool {
    let all: Vec<_> = words(before).chain(words(after)).collect();
    let has = |word: &str| all.iter().any(|own| own == word);
    let is_of_power = (has("root") || has("zero"))
        && before
            .rsplit("GF")
            .next()
            .is_some_and(|rest| rest.contains(['^', '³', '⁵']) && !rest.starts_with(['(', '}']));
    let is_field_polynomial = has("field")
        && (has("irreducible") || has("polynomial") || has("modulo") || has("generated"))
        || before.contains("GF")
            && (has("with") || has("using") || has("generated") || has("modulo"));
    let is_cued = MODULUS_WORDS.iter().any(|word| has(word))
        || MODULUS_WORDS_UNSPACED.iter().any(|word| before.contains(word) || after.contains(word));
    (is_cued || is_field_polynomial)
        && !is_of_power
        && !has("not")
        && !has("whether")
        && !has("code")
}

/// The variable and the modulus of a ring written as `Z_2[x]/(x^4 + x + 1)`.
pub fn quotient(side: &Side, text: &str) -> Option<(char, Expr)> {
    let slash = side.tokens.iter().position(|token| token.kind == Kind::Slash)?;
    let [.., variable, close] = &side.tokens[..slash] else { return None };
    let (Kind::Letter(letter), Kind::Close(Bracket::Square)) = (&variable.kind, &close.kind) else {
        return None;
    };
    let inner = side.tokens.get(slash + 2..side.tokens.len() - 1)?;
    Some((*letter, crate::expr::parse_tokens(text, inner, Default::default()).ok()?))
}

/// `expr` as a monic polynomial in `letter`, if its powers are those of a modulus written by hand.
pub fn small_polynomial(expr: &Expr, letter: char, prime: &Field) -> Option<Poly> {
    let mut is_small = true;
    expr.walk(&mut |inner| {
        if let Expr::Power(base, exponent) = inner {
            is_small &= matches!((&**base, &**exponent), (Expr::Name(_), Expr::Number(0..=16)));
        }
    });
    let evaluator = Evaluator::new(prime, Numbers::Multiples).variable(Name::new(letter));
    Some(is_small.then(|| evaluator.poly(expr))?.ok()?.monic(prime))
}
