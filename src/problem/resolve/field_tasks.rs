//! The keys and limits of the tasks about elements and polynomials.

use super::notation::no_multiples;
use super::{Resolver, reader};
use crate::algebra::{Alphabet, Poly, irreducible};
use crate::problem::draw::{Stream, values};
use crate::problem::error::refuse;
use crate::problem::read::{self, Reader, typed_polynomial};
use crate::problem::{Choice, Column, InputError, Key, Setting, Task, limits};
use std::sync::Arc;

impl Resolver<'_> {
    /// If the key's value asks for a random one, draws it and writes it in.
    pub(super) fn draw(
        &mut self,
        key: Key,
        draw: impl FnOnce(values::Wish, &mut Stream) -> Result<String, InputError>,
    ) -> Result<(), InputError> {
        if let Some(wish) = self.keys.read(key, values::wish)?.flatten() {
            let drawn = self.check(key, draw(wish, &mut self.dice.stream(key, &self.keys)))?;
            self.keys.set(key, &drawn);
        }
        Ok(())
    }

    /// Reads a key whose numbers are integer forms of the whole field.
    fn in_field<T>(
        &self,
        key: Key,
        setting: &Setting,
        read: impl FnOnce(Reader, &str) -> Result<T, InputError>,
    ) -> Result<T, InputError> {
        let alphabet = &Alphabet::whole(&setting.field);
        self.keys.require(key, |text| read(Reader { alphabet, ..reader(setting, None) }, text))
    }

    pub(super) fn field_task(&self, setting: &Setting) -> Result<Task, InputError> {
        let size = setting.field.size() as usize;
        let columns = self.keys.read(Key::Columns, |text| {
            let mut columns = Vec::new();
            for name in read::items(text) {
                let column = Column::named(name).map_err(|error| error.piece(name))?;
                if matches!(column, Column::Form(form) if !form.fits(&setting.field)) {
                    return Err(no_multiples(setting).piece(name));
                }
                columns.extend(Some(column).filter(|column| !columns.contains(column)));
            }
            Ok(columns)
        })?;
        let tables = self.keys.choice_or_default(Key::Tables)?;
        if tables {
            let what = "the size of a field with addition and multiplication tables";
            self.check(Key::Tables, limits::within(what, size, limits::TABLES_FIELD))?;
        }
        if setting.blanks {
            self.check(
                Key::Blanks,
                limits::within("the size of a table to fill in", size, limits::BLANKS_FIELD),
            )?;
        }
        self.field_in_full(setting)?;
        Ok(Task::Field { columns: columns.unwrap_or_default(), tables })
    }

    pub(super) fn primitives(&self, setting: &Setting) -> Result<Task, InputError> {
        let size = setting.field.size() as usize;
        let what = "the size of a field whose primitive elements are listed";
        self.check(Key::Field, limits::within(what, size, limits::PRIMITIVES_FIELD))?;
        self.field_in_full(setting)?;
        Ok(Task::Primitives)
    }

    pub(super) fn calc(&mut self, setting: &mut Setting) -> Result<Task, InputError> {
        self.draw(Key::Expression, |wish, stream| values::expression(wish, setting, stream))?;
        let (expression, form) =
            self.in_field(Key::Expression, setting, |reader, text| reader.expression(text))?;
        if let Some(form) =
            form.filter(|_| !self.keys.has(Key::Elements) && setting.field.degree() > 1)
        {
            setting.notation.elements = form;
        }
        self.field_in_full(setting)?;
        Ok(Task::Calc { expression })
    }

    pub(super) fn system(&mut self, setting: &Setting) -> Result<Task, InputError> {
        self.draw(Key::Matrix, |wish, stream| values::system(wish, setting, stream))?;
        let matrix = self.in_field(Key::Matrix, setting, |reader, text| reader.matrix(text))?;
        self.in_full(
            setting,
            "the size of a system",
            matrix.height().max(matrix.width() - 1),
            limits::FULL_SYSTEM,
        )?;
        self.field_in_full(setting)?;
        Ok(Task::System { matrix })
    }

    pub(super) fn minpoly(&mut self, setting: &Setting) -> Result<Task, InputError> {
        self.draw(Key::Element, |wish, stream| values::element(wish, setting, stream))?;
        self.field_in_full(setting)?;
        Ok(Task::Minpoly {
            element: self.in_field(Key::Element, setting, |reader, text| reader.element(text))?,
        })
    }

    /// The polynomials under `keys`, drawn with the degrees beside them if they are random. Unless
    /// `alphabet` is stated, it widens to the whole field when a coefficient needs that.
    fn polynomials<const N: usize>(
        &mut self,
        keys: [(Key, usize); N],
        setting: &mut Setting,
    ) -> Result<[Poly; N], InputError> {
        for (key, degree) in keys {
            self.draw(key, |wish, stream| {
                let drawn =
                    values::polynomial(wish, degree, &setting.alphabet, &setting.field, stream)?;
                Ok(typed_polynomial(&drawn, &setting.alphabet))
            })?;
        }
        let order = self.stated_order()?;
        let read = |setting: &Setting| {
            let mut found = [(); N].map(|()| Poly::zero());
            for (slot, (key, _)) in found.iter_mut().zip(keys) {
                *slot =
                    self.keys.require(key, |text| reader(setting, None).polynomial(text, order))?;
            }
            Ok(found)
        };
        read(setting).or_else(|error: InputError| {
            if self.keys.has(Key::Alphabet) {
                return Err(error);
            } else if setting.field.size() == 2 {
                let is_binary = error.to_string().ends_with("GF(2)");
                return Err(if is_binary {
                    error.suggest(
                        "for other coefficients, give their field, as in",
                        Key::Alphabet,
                        3,
                    )
                } else {
                    error
                });
            }
            setting.alphabet = Arc::new(Alphabet::whole(&setting.field));
            read(setting)
        })
    }

    pub(super) fn irreducible(&mut self, setting: &mut Setting) -> Result<Task, InputError> {
        let usual = if setting.alphabet.size() == 2 { 5 } else { 3 };
        let [polynomial] = self.polynomials([(Key::Polynomial, usual)], setting)?;
        self.check(Key::Polynomial, testable(&polynomial, setting))?;
        let candidates =
            (setting.alphabet.size() as usize).saturating_pow(polynomial.top() as u32 / 2);
        self.in_full(setting, "the number of possible factors", candidates, limits::FULL_FIELD)?;
        Ok(Task::Irreducible { polynomial })
    }

    pub(super) fn divide(&mut self, setting: &mut Setting) -> Result<Task, InputError> {
        let [polynomial, by] = self.polynomials([(Key::Polynomial, 7), (Key::By, 3)], setting)?;
        if by.is_zero() {
            return self.fault(Key::By, InputError::new("division by zero: the divisor is 0"));
        }
        let area = (polynomial.top().saturating_sub(by.top()) + 1) * (by.top() + 1);
        let what = "the size of the division (its steps times the divisor's terms)";
        self.check(Key::Polynomial, limits::within(what, area, limits::CODE_AREA))?;
        self.in_full(setting, what, area, limits::FULL_AREA)?;
        Ok(Task::Divide { polynomial, by, layout: self.keys.choice_or_default(Key::Layout)? })
    }
}

/// Checks that a polynomial's irreducibility can be settled, and its factors found, quickly.
fn testable(polynomial: &Poly, setting: &Setting) -> Result<(), InputError> {
    let (field, q, degree) = (&setting.field, setting.alphabet.size(), polynomial.top());
    if degree == 0 {
        refuse!(
            "a constant is neither irreducible nor reducible; give a polynomial of degree 1 or more"
        );
    }
    let most = (1u64 << limits::IRREDUCIBLE_BITS).ilog(q.into()) as usize;
    limits::within(&format!("the degree of a polynomial to test over GF({q})"), degree, most)?;
    let mut rest = polynomial.monic(field);
    while let Some((least, common)) = irreducible::least_factor_degree(&rest, q, field) {
        if common.top() > least && least > 1 {
            let what = format!(
                "this has several factors of degree {least}; the number of candidates for them"
            );
            limits::within(
                &what,
                (q as usize).saturating_pow(least as u32),
                limits::TRIAL_FACTORS,
            )?;
        }
        rest = rest.div_rem(&common, field).0;
    }
    Ok(())
}
