//! Judges a field that is built as a quotient ring, as in `GF(16) = Z_2[x]/(x^4 + x + 1)`.

use super::finding::Mistake;
use crate::algebra::{Alphabet, Field, irreducible};
use crate::check::infer::{quotient, small_polynomial};
use crate::check::read::Side;
use crate::expr::token::Kind;
use crate::expr::{Expr, Name};
use crate::problem::read::typed_polynomial;

/// Why the ring on one side is not the field that the other names, if it is not.
pub fn mistake(sides: [&Side; 2], text: &str) -> Option<Mistake> {
    let size = sides.iter().find_map(|side| match &side.expr {
        Some(Expr::Call(name, size)) if *name == Name::new("GF") => {
            size.first()?.integer_value().ok()
        }
        _ => None,
    })?;
    let (ring, (letter, modulus)) =
        sides.iter().find_map(|side| Some((side, quotient(side, text)?)))?;
    let before_slash = ring.tokens.iter().take_while(|token| token.kind != Kind::Slash);
    let mut numbers = before_slash.filter_map(|token| match &token.kind {
        Kind::Number(digits) => digits.parse::<u8>().ok(),
        _ => None,
    });
    let p = numbers.next().filter(|_| numbers.next().is_none())?;
    let prime = Field::new(p.into(), None, None).ok().filter(|field| field.degree() == 1)?;
    let modulus = small_polynomial(&modulus, letter, &prime).filter(|modulus| modulus.top() > 0)?;
    let own = i64::from(p).checked_pow(modulus.top() as u32).filter(|&own| own <= 1 << 20)?;
    let alphabet = Alphabet::whole(&prime);
    let typed = |poly| typed_polynomial(poly, &alphabet).replace('x', &letter.to_string());
    let reason = match irreducible::least_factor(&modulus, &alphabet, &prime) {
        Some(factor) => {
            format!(
                "{} has the factor {}, so this ring is not a field",
                typed(&modulus),
                typed(&factor)
            )
        }
        None if own != size => format!("this ring has {p}^{} = {own} elements", modulus.top()),
        None => return None,
    };
    Some(Mistake { reason, ..Mistake::default() })
}
