//! Plain arithmetic: an expression, a linear system, a division.

use super::{DIVIDEND, DIVISOR, UNKNOWN};
use crate::algebra::{Element, Matrix, Poly};
use crate::expr::{Expr, Name};
use crate::problem::{ElementForm, Layout};
use crate::solve::Outcome;
use crate::solve::pen::{Pen, times};
use crate::solve::solver::Solver;
use crate::solve::working::{Factor, Term};
use crate::trace::{Answer, Chain, Conclusion, FieldStep};

impl Pen<'_> {
    /// A user's expression, with its integer forms in decimal where the style has them so.
    pub fn as_typed(&self, expr: &Expr) -> Expr {
        let each = |items: &[Expr]| items.iter().map(|item| self.as_typed(item)).collect();
        let inner = |item: &Expr| Box::new(self.as_typed(item));
        let decimal = self.notation.elements == ElementForm::Integer && !self.is_prime();
        match expr {
            Expr::Hex { value, .. } if decimal || self.is_prime() => Expr::Number(*value),
            Expr::Number(value) if decimal => {
                Expr::Number(value % u64::from(self.field.characteristic()))
            }
            Expr::Sum(terms) => Expr::Sum(each(terms)),
            Expr::Product(factors) => Expr::Product(each(factors)),
            Expr::Dotted(factors) => Expr::Dotted(each(factors)),
            Expr::Call(name, arguments) => Expr::Call(name.clone(), each(arguments)),
            Expr::Neg(negated) => Expr::Neg(inner(negated)),
            Expr::Group(grouped) => Expr::Group(inner(grouped)),
            Expr::Quotient(above, below) => {
                // A fraction's bar does the work of the brackets that were typed.
                let bare = |side: &Expr| {
                    if let Expr::Group(grouped) = side { inner(grouped) } else { inner(side) }
                };
                Expr::Quotient(bare(above), bare(below))
            }
            Expr::Power(base, exponent) => Expr::Power(inner(base), exponent.clone()),
            _ => expr.clone(),
        }
    }
}

/// Works an expression from the inside out, keeping a chain for each bracket.
struct Calculator<'a> {
    pen: &'a Pen<'a>,
    chains: Vec<Chain>,
    /// In a prime field, the products that show each divisor's inverse.
    inverses: Vec<Chain>,
}

impl Calculator<'_> {
    fn work(&mut self, expr: &Expr) -> (Chain, Element) {
        let mut terms = Vec::new();
        self.terms(expr, false, &mut terms);
        self.pen.sum(Chain::new(self.pen.as_typed(expr)), &terms)
    }

    fn terms(&mut self, expr: &Expr, negative: bool, terms: &mut Vec<Term>) {
        match expr {
            Expr::Sum(items) => items.iter().for_each(|item| self.terms(item, negative, terms)),
            Expr::Neg(inner) => self.terms(inner, !negative, terms),
            _ => {
                let mut factors = Vec::new();
                self.factors(expr, 1, &mut factors);
                self.note_inverses(&factors);
                terms.push(Term::new(factors).negated_if(negative));
            }
        }
    }

    fn note_inverses(&mut self, factors: &[Factor]) {
        let pen = self.pen;
        for factor in
            factors.iter().filter(|factor| pen.is_prime() && factor.power < 0 && factor.value > 1)
        {
            let product =
                pen.bare_sum(&[Term::new([factor.value, pen.field.div(1, factor.value)])]);
            if !self.inverses.contains(&product) {
                self.inverses.push(product);
            }
        }
    }

    /// Gathers the factors of `expr`, or of its inverse when `sign` is −1.
    fn factors(&mut self, expr: &Expr, sign: i64, factors: &mut Vec<Factor>) {
        match expr {
            Expr::Product(items) | Expr::Dotted(items) => {
                items.iter().for_each(|item| self.factors(item, sign, factors))
            }
            Expr::Quotient(above, below) => {
                self.factors(above, sign, factors);
                self.factors(below, -sign, factors);
            }
            Expr::Call(name, arguments) => {
                factors.push(self.atom(&name.into()).pow(sign));
                arguments.iter().for_each(|argument| self.factors(argument, sign, factors));
            }
            Expr::Power(base, exponent) if **base != Expr::from(&self.pen.base) => {
                factors.push(self.atom(base).pow(sign * self.exponent(exponent)));
            }
            _ => factors.push(self.atom(expr).pow(sign)),
        }
    }

    fn exponent(&self, expr: &Expr) -> i64 {
        match expr {
            // A huge exponent keeps its residue, and stays positive so that a power of zero stays zero.
            Expr::Number(value) if *value > u64::from(u32::MAX) => {
                let units = u64::from(self.pen.field.units());
                (value % units + units) as i64
            }
            Expr::Number(value) => *value as i64,
            Expr::Neg(inner) => -self.exponent(inner),
            Expr::Group(inner) => self.exponent(inner),
            _ => 1,
        }
    }

    fn atom(&mut self, expr: &Expr) -> Factor {
        let (pen, field) = (self.pen, self.pen.field);
        match expr {
            Expr::Number(value) => ((value % u64::from(field.characteristic())) as Element).into(),
            Expr::Hex { value, .. } => (*value as Element).into(),
            Expr::Name(name) if *name == pen.base => pen.point(pen.base_element, 1),
            Expr::Name(name) if *name == pen.letters.symbol => field.root().into(),
            Expr::Name(_) => field.primitive().into(),
            Expr::Power(base, exponent) if **base == Expr::from(&pen.base) => {
                pen.point(pen.base_element, self.exponent(exponent))
            }
            Expr::Group(inner) => self.atom(inner),
            Expr::Sum(_)
            | Expr::Neg(_)
            | Expr::Product(_)
            | Expr::Dotted(_)
            | Expr::Quotient(..)
            | Expr::Power(..)
            | Expr::Call(..) => {
                let (chain, value) = self.work(expr);
                if !chain.links.is_empty() && !self.chains.contains(&chain) {
                    self.chains.push(chain);
                }
                value.into()
            }
            _ => 0.into(),
        }
    }
}

impl Solver<'_> {
    /// The `calc` task.
    pub fn calc(&mut self, expression: &Expr) -> Outcome {
        let pen = self.pen;
        self.need_table(None);
        let mut calculator = Calculator { pen, chains: Vec::new(), inverses: Vec::new() };
        let (outer, value) = calculator.work(expression);
        let mut result = outer.ends();
        for form in
            [ElementForm::Power, ElementForm::Polynomial].map(|form| pen.in_form(value, form))
        {
            if result.first != form && result.links.iter().all(|link| link.to != form.tex()) {
                result = result.equals(form);
            }
        }
        calculator.chains.iter().for_each(|chain| self.result(chain));
        self.record(FieldStep::Calculation {
            brackets: calculator.chains,
            inverses: calculator.inverses,
            outer,
        });
        (Answer::Calc { value }, Conclusion::Results { results: vec![result], omitted: 0 })
    }

    /// The `system` task.
    pub fn system(&mut self, matrix: &Matrix) -> Outcome {
        let (pen, count) = (self.pen, matrix.width().saturating_sub(1));
        self.need_table(None);
        let (steps, reduction) = self.nested(|solver| solver.reduce_system(matrix));
        let unknown = |column: usize| Expr::from(Name::new(UNKNOWN).sub(column + 1));
        let free: Vec<usize> =
            (0..count).filter(|column| !reduction.pivots.contains(column)).collect();
        let solved = |(row, &column): (&Vec<Element>, &usize)| {
            let moved =
                free.iter().map(|&j| times(pen.element(self.field.neg(row[j])), unknown(j)));
            Chain::equation(
                unknown(column),
                Expr::sum(std::iter::once(pen.element(row[count])).chain(moved)),
            )
        };
        let consistent = reduction.is_consistent();
        let results: Vec<Chain> = reduction
            .matrix
            .rows()
            .iter()
            .zip(&reduction.pivots)
            .filter(|_| consistent)
            .map(solved)
            .collect();
        let solution = reduction.solution();
        let check = |row: &Vec<Element>| {
            let values = solution.as_ref()?;
            let terms: Vec<Term> =
                row.iter().zip(values).map(|(&a, &y)| Term::new([a, y])).collect();
            Some(pen.bare_sum(&terms)).filter(|chain| !chain.links.is_empty())
        };
        let step = FieldStep::System {
            matrix: pen.grid(matrix, Some(count)),
            rank: reduction.rank(),
            unknowns: count,
            consistent,
            solution: results.clone(),
            free: free.iter().map(|&column| unknown(column)).collect(),
            checks: matrix.rows().iter().filter(|_| self.whole).filter_map(check).collect(),
        };
        self.record_around(step, steps);
        let conclusion = Conclusion::System {
            rank: reduction.rank(),
            consistent,
            unique: solution.is_some(),
            results,
        };
        (Answer::System { rank: reduction.rank(), solution }, conclusion)
    }

    /// The `divide` task.
    pub fn divide(&mut self, dividend: &Poly, divisor: &Poly, layout: Layout) -> Outcome {
        let pen = self.pen;
        self.need_symbols();
        let name = |letter: &str| pen.of_x(&Name::new(letter));
        let named =
            |letter: &str, poly: &Poly| Chain::equation(name(letter), pen.poly(poly, pen.x()));
        let (steps, (quotient, remainder)) = self.nested(|solver| {
            solver.long_division(
                (name(DIVIDEND), dividend),
                (name(DIVISOR), divisor),
                pen.x(),
                layout,
            )
        });
        self.record_around(
            FieldStep::Division {
                dividend: named(DIVIDEND, dividend),
                divisor: named(DIVISOR, divisor),
            },
            steps,
        );
        let results =
            [&quotient, &remainder].map(|poly| Chain::new(pen.poly(poly, pen.x()))).into();
        let symbols = |poly: &Poly| pen.alphabet.symbols(poly.coefficients());
        (
            Answer::Divide { quotient: symbols(&quotient), remainder: symbols(&remainder) },
            Conclusion::Results { results, omitted: 0 },
        )
    }
}
