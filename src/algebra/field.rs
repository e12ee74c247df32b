//! GF(p^m), with elements in integer form and arithmetic by logarithm tables.

use super::integers::{digits, factorise, gcd, prime_power};
use super::{Alphabet, Poly, irreducible};

/// An element in integer form: its base-p digits are its coefficients as a polynomial in the
/// modulus's root.
pub type Element = u32;

/// The largest field that gets tables.
pub const MAX_FIELD_SIZE: u64 = 1 << 20;

/// Why a field could not be built.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum FieldError {
    /// The size is not a power of a prime.
    NotPrimePower,
    /// The size is past [`MAX_FIELD_SIZE`].
    TooLarge,
    /// The modulus does not have the degree that the size asks for.
    WrongDegree { expected: u32 },
    /// The modulus has this proper factor.
    Reducible { factor: Poly },
    /// The element offered as primitive has this order (0 for zero or a non-element).
    NotPrimitive { order: u32 },
}

/// A finite field with a chosen modulus and primitive element.
#[derive(Clone)]
pub struct Field {
    p: u32,
    m: u32,
    size: u32,
    modulus: Poly,
    primitive: Element,
    /// Two periods of the powers, so that a product needs no reduction.
    exp: Vec<Element>,
    log: Vec<u32>,
}

impl std::fmt::Debug for Field {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "GF({}) mod {:?}", self.size, self.modulus)
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        (self.size, &self.modulus, self.primitive) == (other.size, &other.modulus, other.primitive)
    }
}

impl Field {
    /// GF(`size`). The modulus has coefficients below p and is made monic. It defaults to the least
    /// primitive polynomial, and the primitive element to the modulus's root if that will do, else
    /// to the least one. A prime field's default modulus is x minus its primitive element.
    pub fn new(
        size: u64,
        modulus: Option<&Poly>,
        primitive: Option<Element>,
    ) -> Result<Self, FieldError> {
        if size > MAX_FIELD_SIZE {
            return Err(FieldError::TooLarge);
        }
        let (p, m) = prime_power(size).ok_or(FieldError::NotPrimePower)?;
        if modulus.is_some_and(|modulus| modulus.degree() != Some(m as usize)) {
            return Err(FieldError::WrongDegree { expected: m });
        }
        let blank = |m, size, modulus| Field {
            p: p as u32,
            m,
            size,
            modulus,
            primitive: 1,
            exp: Vec::new(),
            log: Vec::new(),
        };
        if m == 1 && modulus.is_none() {
            let mut field = blank(1, p as u32, Poly::monomial(1, 1)).tabulate(primitive)?;
            field.modulus = Poly::linear(field.primitive, &field);
            return Ok(field);
        }
        let prime = Field::new(p, None, None)?;
        let modulus = match modulus {
            Some(modulus) => modulus.monic(&prime),
            None => default_modulus(&prime, m)?,
        };
        if let Some(factor) = irreducible::least_factor(&modulus, &Alphabet::whole(&prime), &prime)
        {
            return Err(FieldError::Reducible { factor });
        }
        blank(m, size as u32, modulus).tabulate(primitive)
    }

    fn tabulate(mut self, primitive: Option<Element>) -> Result<Self, FieldError> {
        let units = self.units();
        self.primitive = match primitive {
            Some(chosen) => match self.untabled_order(chosen) {
                order if order == units => chosen,
                order => return Err(FieldError::NotPrimitive { order }),
            },
            None => std::iter::once(self.root())
                .chain(1..self.size)
                .find(|&a| self.untabled_order(a) == units)
                .ok_or(FieldError::NotPrimitive { order: 0 })?,
        };
        let (mut exp, mut log) =
            (Vec::with_capacity(2 * units as usize), vec![0; self.size as usize]);
        let mut power = 1;
        let overflow = self.overflow();
        for i in 0..units {
            exp.push(power);
            log[power as usize] = i;
            power = self.untabled_mul(power, self.primitive, overflow);
        }
        exp.extend_from_within(..);
        (self.exp, self.log) = (exp, log);
        Ok(self)
    }

    /// The root's m-th power, read off the modulus.
    fn overflow(&self) -> Element {
        let lower = &self.modulus.coefficients()[..self.m as usize];
        self.neg(self.element_of(lower))
    }

    /// Shift-and-add multiplication, for use before the tables exist.
    fn untabled_mul(&self, mut a: Element, mut b: Element, overflow: Element) -> Element {
        if self.m == 1 {
            return (u64::from(a) * u64::from(b) % u64::from(self.p)) as Element;
        }
        let mut product = 0;
        if self.p == 2 {
            while b > 0 {
                product ^= a * (b & 1);
                a <<= 1;
                if a >= self.size {
                    a ^= self.size ^ overflow;
                }
                b >>= 1;
            }
            return product;
        }
        let top = self.size / self.p;
        loop {
            product = self.combine(product, b % self.p, a);
            b /= self.p;
            if b == 0 {
                return product;
            }
            a = self.combine(a % top * self.p, a / top, overflow);
        }
    }

    /// `a + c·b` digit by digit, for `c` in the prime field.
    fn combine(&self, mut a: Element, c: u32, mut b: Element) -> Element {
        if c == 0 {
            return a;
        }
        if self.m == 1 {
            return ((u64::from(a) + u64::from(c) * u64::from(b)) % u64::from(self.p)) as Element;
        }
        let (mut sum, mut place) = (0, 1);
        while a > 0 || b > 0 {
            sum += (a % self.p + c * (b % self.p)) % self.p * place;
            (a, b, place) = (a / self.p, b / self.p, place * self.p);
        }
        sum
    }

    fn untabled_order(&self, a: Element) -> u32 {
        if a == 0 || a >= self.size {
            return 0;
        }
        let overflow = self.overflow();
        let power = |exponent: u32| {
            (0..u32::BITS - exponent.leading_zeros()).rev().fold(1, |result, bit| {
                let square = self.untabled_mul(result, result, overflow);
                if exponent >> bit & 1 == 1 {
                    self.untabled_mul(square, a, overflow)
                } else {
                    square
                }
            })
        };
        let mut order = self.units();
        for (prime, _) in factorise(order.into()) {
            while order.is_multiple_of(prime as u32) && power(order / prime as u32) == 1 {
                order /= prime as u32;
            }
        }
        order
    }

    /// The characteristic p.
    pub fn characteristic(&self) -> u32 {
        self.p
    }

    /// The degree m over the prime field.
    pub fn degree(&self) -> u32 {
        self.m
    }

    /// The number of elements, Q.
    pub fn size(&self) -> u32 {
        self.size
    }

    /// The number of non-zero elements, Q − 1.
    pub fn units(&self) -> u32 {
        self.size - 1
    }

    /// The monic modulus, over the prime field.
    pub fn modulus(&self) -> &Poly {
        &self.modulus
    }

    /// The modulus's root.
    pub fn root(&self) -> Element {
        if self.m == 1 { self.overflow() } else { self.p }
    }

    /// The primitive element that logarithms refer to.
    pub fn primitive(&self) -> Element {
        self.primitive
    }

    /// The integer `n` as a multiple of 1.
    pub fn integer(&self, n: i64) -> Element {
        n.rem_euclid(self.p.into()) as Element
    }

    /// The m coefficients of `a`, constant term first.
    pub fn coordinates(&self, a: Element) -> Vec<u32> {
        let mut coordinates = digits(a.into(), self.p);
        coordinates.resize(self.m as usize, 0);
        coordinates
    }

    /// The element with these coefficients (at most m, each below p), constant term first.
    pub fn element_of(&self, coordinates: &[u32]) -> Element {
        coordinates.iter().rev().fold(0, |sum, digit| sum * self.p + digit)
    }

    /// `a + b`.
    #[inline]
    pub fn add(&self, a: Element, b: Element) -> Element {
        if self.p == 2 {
            return a ^ b;
        } else if a == 0 || b == 0 {
            return a | b;
        } else if self.m == 1 {
            return self.combine(a, 1, b);
        }
        // a + b = a(1 + b/a), and adding 1 changes only the lowest digit.
        let ratio = self.exp[(self.log[b as usize] + self.units() - self.log[a as usize]) as usize];
        let wraps = ratio % self.p == self.p - 1;
        self.mul(a, ratio + 1 - self.p * u32::from(wraps))
    }

    /// `a − b`.
    #[inline]
    pub fn sub(&self, a: Element, b: Element) -> Element {
        if self.p == 2 { a ^ b } else { self.add(a, self.mul(b, self.p - 1)) }
    }

    /// `−a`, without the tables, since building them needs it.
    pub fn neg(&self, a: Element) -> Element {
        if self.p == 2 { a } else { self.combine(0, self.p - 1, a) }
    }

    /// The sum of `terms`.
    pub fn sum(&self, terms: impl IntoIterator<Item = Element>) -> Element {
        terms.into_iter().fold(0, |sum, term| self.add(sum, term))
    }

    /// `a·b`.
    #[inline]
    pub fn mul(&self, a: Element, b: Element) -> Element {
        if a == 0 || b == 0 {
            return 0;
        }
        self.exp[(self.log[a as usize] + self.log[b as usize]) as usize]
    }

    /// `a^exponent`. Zero to the power 0 is 1, and to any other power 0, so a caller that takes
    /// exponents from users must refuse negative powers of zero itself.
    pub fn pow(&self, a: Element, exponent: i64) -> Element {
        match self.log(a) {
            Some(log) => self.exp(i64::from(log) * exponent.rem_euclid(self.units().into())),
            None => (exponent == 0).into(),
        }
    }

    /// `a/b`, or `None` when `b` is zero.
    pub fn checked_div(&self, a: Element, b: Element) -> Option<Element> {
        (b != 0).then(|| self.div(a, b))
    }

    /// `a/b` for a `b` known not to be zero.
    pub fn div(&self, a: Element, b: Element) -> Element {
        debug_assert!(b != 0, "division by zero");
        self.mul(a, self.pow(b, -1))
    }

    /// The primitive element to the power `exponent`.
    pub fn exp(&self, exponent: i64) -> Element {
        self.exp[exponent.rem_euclid(self.units().into()) as usize]
    }

    /// The logarithm to the primitive element, in `0..Q − 1`; zero has none.
    pub fn log(&self, a: Element) -> Option<u32> {
        (a != 0).then(|| self.log[a as usize])
    }

    /// The multiplicative order; zero has none.
    pub fn order(&self, a: Element) -> Option<u32> {
        let log = self.log(a)?;
        Some(self.units() / gcd(log.into(), self.units().into()) as u32)
    }

    /// `a, a^q, a^(q²), …` up to the first repeat.
    pub fn conjugates(&self, a: Element, q: u32) -> Vec<Element> {
        std::iter::successors(Some(a), |&last| {
            Some(self.pow(last, q.into())).filter(|&next| next != a)
        })
        .collect()
    }

    /// The minimal polynomial of `a` over the subfield with `q` elements.
    pub fn minimal_polynomial(&self, a: Element, q: u32) -> Poly {
        Poly::with_roots(self.conjugates(a, q), self)
    }
}

/// The least primitive polynomial of degree `m`, but for three binary fields where the textbooks'
/// tables use another.
fn default_modulus(prime: &Field, m: u32) -> Result<Poly, FieldError> {
    let textbook = match (prime.p, m) {
        (2, 7) => Some(0x89),
        (2, 14) => Some(0x4443),
        (2, 16) => Some(0x1100b),
        _ => None,
    };
    let alphabet = Alphabet::whole(prime);
    textbook
        .map(|bits| Poly::new(digits(bits, 2)))
        .or_else(|| {
            irreducible::monic_polynomials(m as usize, &alphabet)
                .find(|f| irreducible::is_primitive(f, prime.p, prime))
        })
        .ok_or(FieldError::NotPrimePower)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_by_logarithms_are_sums_of_coordinates() {
        for size in [3, 7, 9, 25, 27, 49, 81] {
            let field = Field::new(size, None, None).unwrap();
            for (a, b) in (0..size as u32).flat_map(|a| (0..size as u32).map(move |b| (a, b))) {
                let pairs = field.coordinates(a).into_iter().zip(field.coordinates(b));
                let sum: Vec<u32> = pairs.map(|(a, b)| (a + b) % field.p).collect();
                assert_eq!(field.add(a, b), field.element_of(&sum));
                assert_eq!(field.sub(field.element_of(&sum), b), a);
            }
        }
    }

    #[test]
    fn small_fields_obey_the_axioms() {
        for size in [2, 3, 4, 7, 8, 9, 16, 25, 27] {
            let f = Field::new(size, None, None).unwrap();
            assert_eq!(f.modulus().evaluate(f.root(), &f), 0);
            for (a, b) in (0..f.size()).flat_map(|a| (0..f.size()).map(move |b| (a, b))) {
                assert_eq!(f.add(f.sub(a, b), b), a);
                assert_eq!(f.checked_div(f.mul(a, b), b), (b != 0).then_some(a));
                for c in 0..f.size() {
                    assert_eq!(f.mul(a, f.add(b, c)), f.add(f.mul(a, b), f.mul(a, c)));
                }
            }
        }
    }

    /// FIPS 197, section 4.2.
    #[test]
    fn the_aes_field_has_a_root_that_is_not_primitive() {
        let f = Field::new(256, Some(&Poly::new(digits(0x11b, 2))), None).unwrap();
        assert_eq!((f.primitive(), f.order(2)), (3, Some(51)));
        assert_eq!(f.mul(0x57, 0x83), 0xc1);
    }

    #[test]
    fn defaults_are_the_usual_ones() {
        let modulus = |size| Field::new(size, None, None).unwrap().modulus().clone();
        assert_eq!(modulus(256), Poly::new(digits(0x11d, 2)));
        assert_eq!(modulus(128), Poly::new(digits(0x89, 2)));
        assert_eq!(modulus(27), Poly::new(vec![1, 2, 0, 1]));
        assert_eq!(Field::new(929, None, None).unwrap().primitive(), 3);
    }

    #[test]
    fn bad_fields_are_refused() {
        let square = Poly::new(vec![1, 0, 1, 0, 1]);
        let factor = Poly::new(vec![1, 1, 1]);
        assert_eq!(Field::new(16, Some(&square), None), Err(FieldError::Reducible { factor }));
        assert_eq!(Field::new(16, None, Some(8)), Err(FieldError::NotPrimitive { order: 5 }));
        assert_eq!(Field::new(12, None, None), Err(FieldError::NotPrimePower));
    }
}
