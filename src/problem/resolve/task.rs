//! Each task's own keys and limits. The tasks about fields and about decoding have their own files.

use super::Resolver;
use super::field::{Need, no_roots, prime_and_degree, splitting_size, suggest_shortening};
use crate::algebra::integers::gcd;
use crate::algebra::{Code, CodeKind};
use crate::problem::{Detail, Goal, InputError, Key, Setting, Task, TaskKind, limits, read};
use std::sync::Arc;

impl Resolver<'_> {
    /// What the task needs of a field that is not stated.
    pub(super) fn need(&mut self, kind: TaskKind) -> Result<Need, InputError> {
        use TaskKind::*;
        Ok(match kind {
            Field | Calc | System | Primitives | Minpoly => Need::Field,
            Irreducible | Divide | Cosets | Codes => Need::Alphabet,
            Factor => match self.stated_length()? {
                Some(n) => Need::RootsIfSmall(without_factors(n, self.characteristic()?)),
                None => Need::Roots,
            },
            Identities | Reliability | Interleave if !self.needs_code_for_t() => Need::Alphabet,
            _ => self.code_need()?,
        })
    }

    fn characteristic(&self) -> Result<u32, InputError> {
        let size = self
            .keys
            .read(Key::Field, read::size)?
            .or(self.keys.read(Key::Alphabet, read::size)?);
        Ok(prime_and_degree(size.unwrap_or(2)).0)
    }

    fn needs_code_for_t(&self) -> bool {
        self.keys.first_of(&[Key::K, Key::Generator]).is_some()
    }

    pub(super) fn task(
        &mut self,
        kind: TaskKind,
        setting: &mut Setting,
    ) -> Result<Task, InputError> {
        Ok(match kind {
            TaskKind::Field => self.field_task(setting)?,
            TaskKind::Calc => self.calc(setting)?,
            TaskKind::System => self.system(setting)?,
            TaskKind::Irreducible => self.irreducible(setting)?,
            TaskKind::Primitives => self.primitives(setting)?,
            TaskKind::Divide => self.divide(setting)?,
            TaskKind::Minpoly => self.minpoly(setting)?,
            TaskKind::Cosets => Task::Cosets { n: self.coprime_length(setting)? },
            TaskKind::Factor => self.factor(setting)?,
            TaskKind::Codes => self.codes(setting)?,
            TaskKind::Design => Task::Design(self.worked_code(setting)?),
            TaskKind::Parameters => Task::Parameters(self.worked_code(setting)?),
            TaskKind::Matrices => {
                let code = self.worked_code(setting)?;
                let most = if setting.detail == Detail::Full {
                    limits::FULL_MATRIX_LENGTH
                } else {
                    limits::MATRIX_LENGTH
                };
                self.check(
                    Key::N,
                    limits::within("the length of a code whose matrices are written", code.n, most),
                )?;
                Task::Matrices(code)
            }
            TaskKind::Codebook => self.codebook(setting)?,
            TaskKind::Identities => {
                let t = self.errors_corrected(1, setting)?;
                self.check(
                    Key::T,
                    limits::within("the t of Newton's identities", t, limits::IDENTITIES),
                )?;
                Task::Identities { t }
            }
            TaskKind::Encode => {
                let code = self.code_with_words(setting)?;
                let message =
                    self.message(&code, setting)?.ok_or_else(|| self.keys.missing(Key::Message))?;
                Task::Encode { code, message, layout: self.keys.choice_or_default(Key::Layout)? }
            }
            TaskKind::Decode => Task::Decode(Box::new(self.decoding(setting)?)),
            TaskKind::ListDecode => self.list_decoding(setting)?,
            TaskKind::Reliability => self.reliability(setting)?,
            TaskKind::Interleave => self.interleave(setting)?,
        })
    }

    /// The code, if its working fits the limits.
    pub(super) fn worked_code(&self, setting: &Setting) -> Result<Arc<Code>, InputError> {
        let code = self.code(setting)?;
        self.field_in_full(setting)?;
        let area = code.period * code.redundancy();
        self.in_full(
            setting,
            "the length before any shortening times the number of check symbols",
            area,
            limits::FULL_AREA,
        )?;
        Ok(code)
    }

    /// The code, if its words can be written out too.
    pub(super) fn code_with_words(&self, setting: &Setting) -> Result<Arc<Code>, InputError> {
        let code = self.worked_code(setting)?;
        let bits = (code.n as f64 * f64::from(code.q).log2()) as usize;
        let within = limits::within("the number of bits in a word", bits, limits::WORD_BITS);
        let longest = (limits::WORD_BITS as f64 / f64::from(code.q).log2()) as usize;
        self.check(
            Key::N,
            within.map_err(|error| error.suggest("to shorten the code, give", Key::N, longest)),
        )?;
        Ok(code)
    }

    /// The limit on a field whose whole power table may be shown.
    pub(super) fn field_in_full(&self, setting: &Setting) -> Result<(), InputError> {
        self.in_full(setting, "the field's size", setting.field.size() as usize, limits::FULL_FIELD)
    }

    /// A limit that holds at full detail only.
    pub(super) fn in_full(
        &self,
        setting: &Setting,
        what: &str,
        value: usize,
        limit: usize,
    ) -> Result<(), InputError> {
        if setting.detail != Detail::Full {
            return Ok(());
        }
        let within = limits::within(&format!("at full detail, {what}"), value, limit);
        self.check(
            Key::Detail,
            within.map_err(|error| error.suggest("give", Key::Detail, "normal")),
        )
    }

    /// `n`, or one less than the size of a field that is stated.
    fn plain_length(&self, setting: &Setting) -> Result<usize, InputError> {
        if !self.keys.has(Key::N) && !self.has_field() && self.kind()? != CodeKind::Rs {
            return Err(self.keys.missing(Key::N));
        }
        Ok(self.stated_length()?.unwrap_or(setting.field.units() as usize))
    }

    /// The limits on a length whose every coset is listed.
    fn listed_length(&self, n: usize, setting: &Setting) -> Result<(), InputError> {
        self.check(
            Key::N,
            limits::within("the length whose cosets are listed", n, limits::DEGREE),
        )?;
        self.in_full(setting, "the length", n, limits::FULL_FIELD)
    }

    fn coprime_length(&self, setting: &Setting) -> Result<usize, InputError> {
        let (n, q) = (self.plain_length(setting)?, setting.alphabet.size());
        if gcd(n as u64, q.into()) != 1 {
            let p = setting.field.characteristic();
            let error = InputError::new(format!(
                "cosets of multiplication by {q} need an n that {p} does not divide"
            ));
            return self.fault(
                Key::N,
                error.help(format!("here n is {n}; `alphabet` sets the multiplier")),
            );
        }
        self.listed_length(n, setting)?;
        Ok(n)
    }

    fn factor(&self, setting: &Setting) -> Result<Task, InputError> {
        let (field, q) = (&setting.field, setting.alphabet.size());
        let n = self.plain_length(setting)?;
        let order = without_factors(n, field.characteristic());
        let root = self.root_of_order(order, field)?;
        if root.is_none() {
            if let Some(size) = splitting_size(q, order).filter(|_| field.size() > q) {
                let error = InputError::new(format!(
                    "GF({}) has no element of order {order}",
                    field.size()
                ))
                .suggest("for the field of the roots, give", Key::Field, size)
                .suggest(
                    "to factor over the field that was given, give it as",
                    Key::Alphabet,
                    field.size(),
                );
                return self.fault(Key::N, error);
            }
            let most = limits::GCD_LENGTH.min((limits::SEARCH / q as usize).isqrt());
            self.check(
                Key::N,
                limits::within("the n of an x^n - 1 whose roots are out of reach", n, most),
            )?;
        }
        self.listed_length(n, setting)?;
        self.field_in_full(setting)?;
        Ok(Task::Factor { n, root })
    }

    fn codes(&self, setting: &Setting) -> Result<Task, InputError> {
        let (kind, q) = (self.kind()?, setting.alphabet.size());
        let (n, period) = if self.has_field() || kind == CodeKind::Rs {
            let kind = if kind == CodeKind::Rs { kind } else { CodeKind::Bch };
            self.length_and_root(kind, setting).map(|(n, root)| (n, root.order))?
        } else {
            let n =
                self.keys.require(Key::N, |text| read::bounded(text, Key::N, 2, limits::LENGTH))?;
            if gcd(n as u64, q.into()) != 1 {
                return self.fault(Key::N, suggest_shortening(no_roots(q, n), q, n));
            }
            (n, n)
        };
        self.listed_length(period, setting)?;
        Ok(Task::Codes { n, period, first_root: self.first_root(period)? })
    }

    fn codebook(&self, setting: &Setting) -> Result<Task, InputError> {
        let code = self.worked_code(setting)?;
        let most = limits::LISTED_WORDS.min(limits::LISTED_SYMBOLS / code.n);
        if (code.q as usize).checked_pow(code.k as u32).is_none_or(|words| words > most) {
            let error = InputError::new(format!(
                "this code has {}^{} words, past the limit of {most} to list",
                code.q, code.k
            ))
            .help("`matrices` gives a basis, and `parameters` counts the weights");
            return self.fault(
                self.keys.first_of(&[Key::K, Key::Generator, Key::Distance]).unwrap_or(Key::T),
                error,
            );
        }
        Ok(Task::Codebook(code))
    }

    /// t, from the code if it takes one to tell.
    fn errors_corrected(&self, least: usize, setting: &Setting) -> Result<usize, InputError> {
        if !self.needs_code_for_t() {
            return self.stated_t(least)?.ok_or_else(|| self.keys.missing(Key::T));
        }
        match self.code(setting)?.t() {
            t if t < least => self.fault(Key::T, InputError::new("this code corrects no error")),
            t => Ok(t),
        }
    }

    /// The length, and a t that is less.
    fn length_and_t(&self, setting: &Setting) -> Result<(usize, usize), InputError> {
        let (n, t) = (self.plain_length(setting)?, self.errors_corrected(0, setting)?);
        if t >= n {
            return self.fault(
                Key::T,
                InputError::new(format!("t must be less than the length {n}, but it is {t}")),
            );
        }
        Ok((n, t))
    }

    fn reliability(&mut self, setting: &Setting) -> Result<Task, InputError> {
        const SIZES: [Key; 4] = [Key::T, Key::Distance, Key::K, Key::Generator];
        const BOUNDS: [Key; 2] = [Key::MaxFailure, Key::MaxFalse];
        let error_rate = self.keys.require(Key::ErrorRate, read::probability)?;
        let layer = |keys: &[Key]| keys.iter().filter_map(|&key| self.keys.layer(key)).max();
        match (layer(&SIZES), layer(&BOUNDS)) {
            (None, None) => Err(self.keys.missing(Key::T).suggest(
                "or, to find the least t, give",
                Key::MaxFailure,
                "1e-10",
            )),
            (size, bound) if size == bound => {
                let error = InputError::new("t is given, and so is a bound to find it from")
                    .help("leave out one of them");
                self.fault(self.keys.first_of(&BOUNDS).unwrap_or(Key::T), error)
            }
            (size, bound) if size > bound => {
                self.keys.retain(|key| !BOUNDS.contains(&key));
                let (n, t) = self.length_and_t(setting)?;
                Ok(Task::Reliability { n, error_rate, goal: Goal::Given { t } })
            }
            _ => {
                self.keys.retain(|key| !SIZES.contains(&key));
                let max_failure = self.keys.read(Key::MaxFailure, read::probability)?;
                let max_false = self.keys.read(Key::MaxFalse, read::probability)?;
                Ok(Task::Reliability {
                    n: self.plain_length(setting)?,
                    error_rate,
                    goal: Goal::Least { max_failure, max_false },
                })
            }
        }
    }

    fn interleave(&self, setting: &Setting) -> Result<Task, InputError> {
        let (n, t) = self.length_and_t(setting)?;
        let depth = self
            .keys
            .require(Key::Depth, |text| read::bounded(text, Key::Depth, 1, limits::DEPTH))?;
        let burst =
            self.keys.require(Key::Burst, |text| read::bounded(text, Key::Burst, 1, usize::MAX))?;
        if burst > n * depth {
            let message =
                format!("the burst is longer than the {} symbols of all {depth} words", n * depth);
            return self.fault(Key::Burst, InputError::new(message));
        }
        self.in_full(setting, "the length times the depth", n * depth, limits::FULL_FIELD)?;
        Ok(Task::Interleave { n, t, depth, burst })
    }
}

/// `n` with every factor `p` taken out.
fn without_factors(mut n: usize, p: u32) -> usize {
    while n.is_multiple_of(p as usize) {
        n /= p as usize;
    }
    n
}
