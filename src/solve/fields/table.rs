//! The field's power table, each row from the last, and the tables that come from it.

use crate::algebra::{Element, Poly, Root};
use crate::expr::Expr;
use crate::problem::{Column, Detail, ElementForm};
use crate::solve::Outcome;
use crate::solve::known::Fact;
use crate::solve::pen::{Pen, term};
use crate::solve::solver::Solver;
use crate::solve::working::Term;
use crate::trace::{
    Answer, Chain, Conclusion, FieldStep, Move, PowerRow, Recalled, Step, Work, ZechRow,
};

/// The longest table that is worked whole below `full` detail.
const LONGEST_WORKED: usize = 32;

/// The longest table that is listed whole below `full` detail: when it is asked for, and otherwise.
const LONGEST_ASKED: usize = 256;
const LONGEST_LISTED: usize = 64;

impl Pen<'_> {
    /// The table's columns: those asked for, or the usual ones, after the one that the working needs.
    pub fn columns(&self, asked: &[Column]) -> Vec<Column> {
        let own = if self.is_prime() { ElementForm::Integer } else { ElementForm::Polynomial };
        let usual = [Column::Form(ElementForm::Vector)];
        let rest = if asked.is_empty() { &usual[..] } else { asked };
        let mut columns = vec![Column::Form(own)];
        for &column in rest.iter().chain(&[Column::Form(self.lookup_form())]) {
            let repeats = match column {
                Column::Form(form) => {
                    self.is_prime() || matches!(form, ElementForm::Power | ElementForm::Multiple)
                }
                _ => false,
            };
            if !repeats && !columns.contains(&column) {
                columns.push(column);
            }
        }
        columns
    }

    /// The power that heads a row, with its exponent written even when that is 0.
    pub fn row_head(&self, exponent: u32) -> Expr {
        if exponent == 0 {
            Expr::from(&self.base).raised(Expr::ZERO)
        } else {
            self.power(exponent.into())
        }
    }

    /// A row's entry in a column; only a Zech logarithm can be missing.
    pub fn cell(&self, exponent: u32, column: Column) -> Option<Expr> {
        let a = self.field.pow(self.base_element, exponent.into());
        match column {
            Column::Form(form) => Some(self.spelt(a, form)),
            Column::Order => self.field.order(a).map(Expr::from),
            Column::Minpoly => {
                Some(self.poly(&self.field.minimal_polynomial(a, self.alphabet.size()), self.x()))
            }
            Column::Zech => self.logarithm(self.field.add(1, a), self.base_element).map(Expr::from),
        }
    }

    /// `base^exponent = …`, in the form for adding.
    fn table_entry(&self, exponent: u32) -> Chain {
        let a = self.field.pow(self.base_element, exponent.into());
        Chain::equation(self.row_head(exponent), self.spelt(a, self.lookup_form()))
    }

    /// Continues `chain` with `a·b` as polynomials in the modulus's root: multiplied out, then with
    /// the powers that are too high replaced. The result itself is left to the caller.
    pub fn by_relation(&self, chain: Chain, a: Element, b: Element) -> Chain {
        let (field, m) = (self.field, self.field.degree() as usize);
        let product = Poly::new(field.coordinates(a)).mul(&Poly::new(field.coordinates(b)), field);
        let replaced = product.terms().rev().map(|(power, c)| {
            if power < m {
                return term(c.into(), &self.letters.symbol, power);
            }
            let lower = self.spelt(field.pow(field.root(), power as i64), ElementForm::Polynomial);
            Expr::product([c.into(), lower.grouped()])
        });
        let replaced = Expr::sum(replaced.collect::<Vec<_>>());
        chain.by(Move::Expand, self.in_root(product.coefficients())).by(Move::Substitute, replaced)
    }

    /// `factor` times the row above, less a last line that only repeats the row.
    fn row_working(&self, above: Element, factor: Element) -> Option<Chain> {
        let (field, polynomial) = (self.field, |a| self.spelt(a, ElementForm::Polynomial));
        let factors = [polynomial(factor), polynomial(above)];
        let written = if factors.iter().any(|factor| matches!(factor, Expr::Sum(_))) {
            Expr::product(factors)
        } else {
            Expr::dotted(factors)
        };
        let mut chain = if self.is_prime() {
            Chain::equation(
                Expr::Dotted(vec![factor.into(), above.into()]),
                Expr::Number(u64::from(factor) * u64::from(above)),
            )
        } else {
            self.by_relation(Chain::new(written), factor, above)
        };
        let row = polynomial(field.mul(factor, above)).tex();
        chain.links.pop_if(|link| link.to == row);
        (above != 1 && !self.is_shift(above, factor)).then_some(chain)
    }

    /// Whether the product is a single power of the root that needs no reducing.
    fn is_shift(&self, above: Element, factor: Element) -> bool {
        let single = |a| self.field.coordinates(a).iter().sum::<u32>() == 1;
        !self.is_prime()
            && factor == self.field.root()
            && single(above)
            && above < self.field.size() / self.field.characteristic()
    }
}

impl Solver<'_> {
    /// The `field` task.
    pub fn field_task(&mut self, columns: &[Column], tables: bool) -> Outcome {
        let (pen, field) = (self.pen, self.field);
        self.claim(Fact::Table);
        self.build_field(&pen.columns(columns), None, LONGEST_ASKED);
        if columns.contains(&Column::Zech) {
            self.zech();
        }
        if tables {
            let table = |operation: &dyn Fn(Element, Element) -> Element| {
                self.in_table_order()
                    .map(|a| self.in_table_order().map(|b| pen.element(operation(a, b))).collect())
                    .collect()
            };
            let elements = self.in_table_order().map(|a| pen.element(a)).collect();
            self.record(FieldStep::Operations {
                elements,
                sums: table(&|a, b| field.add(a, b)),
                products: table(&|a, b| field.mul(a, b)),
            });
        }
        let powers: Vec<Element> = (0..field.units()).map(|i| field.exp(i.into())).collect();
        let answer = Answer::Field {
            modulus: field.modulus().coefficients().to_vec(),
            primitive: field.primitive(),
            zech: powers.iter().map(|&a| field.log(field.add(1, a))).collect(),
            powers,
        };
        let listed = self.listed(pen.base_order as usize, LONGEST_ASKED);
        let powers = (0..listed as u32).map(|i| pen.table_entry(i)).collect();
        (
            answer,
            Conclusion::Field {
                order: pen.base_order,
                root_order: field.order(field.root()).unwrap_or(1),
                powers,
                omitted: pen.base_order as usize - listed,
            },
        )
    }

    /// Every element: by exponent when they are written as powers, else by integer form.
    fn in_table_order(&self) -> impl Iterator<Item = Element> {
        let (field, by_exponent) = (self.field, self.pen.in_powers());
        (0..field.size())
            .map(move |i| if by_exponent && i > 0 { field.exp(i64::from(i) - 1) } else { i })
    }

    /// Brings the power table, unless an earlier part has it or the integers need none.
    pub fn need_table(&mut self, root: Option<Root>) {
        if self.pen.is_prime() && root.is_none() {
            return;
        }
        match self.claim(Fact::Table) {
            Some(part) => {
                let definition = root.and_then(|root| self.pen.root_definition(root));
                self.recall(Recalled::Table, part, definition.into_iter().collect());
            }
            None => self.build_field(&self.pen.columns(&[]), root, LONGEST_LISTED),
        }
    }

    /// Points back to the power table now, if there is one, for a later stage of this part to use.
    pub fn recall_table(&mut self, root: Option<Root>) {
        if root.is_some() && self.holder(&Fact::Table).is_some() {
            self.need_table(root);
        }
    }

    /// Brings the power table if the symbols themselves need it.
    pub fn need_symbols(&mut self) {
        if self.q != self.field.characteristic() {
            self.need_table(None);
        }
    }

    fn build_field(&mut self, columns: &[Column], root: Option<Root>, longest: usize) {
        let (pen, field) = (self.pen, self.field);
        let (steps, ()) = self.nested(|solver| {
            let other_base = pen.base_element != field.root() && !pen.is_prime();
            if other_base {
                solver.find_primitive();
            }
            solver.power_table(columns, root, longest);
            if other_base {
                solver.primitive_relation();
            }
        });
        let m = field.degree().into();
        let relation = (!pen.is_prime()).then(|| {
            let lower = field.modulus().terms().rev().skip(1);
            let moved = Expr::sum(
                lower.map(|(power, c)| pen.negative(term(c.into(), &pen.letters.symbol, power))),
            );
            let chain = Chain::new(Expr::from(&pen.letters.symbol).pow(m));
            // Signed integers would be misread where numbers are integer forms.
            let chain = if pen.notation.elements == ElementForm::Integer {
                chain
            } else {
                chain.equals(moved)
            };
            chain.equals(pen.spelt(field.pow(field.root(), m), ElementForm::Polynomial))
        });
        self.record_around(FieldStep::Field { relation }, steps);
    }

    fn power_table(&mut self, columns: &[Column], root: Option<Root>, longest: usize) {
        let (pen, field, order) = (self.pen, self.field, self.pen.base_order);
        let whole = self.detail == Detail::Full || order as usize <= LONGEST_WORKED;
        let worked = if whole { order + 1 } else { (field.degree() + 4).min(order) };
        let power = |exponent: u32| field.pow(pen.base_element, exponent.into());
        let row = |exponent: u32| PowerRow {
            power: pen.row_head(exponent),
            working: exponent
                .checked_sub(1)
                .and_then(|above| pen.row_working(power(above), pen.base_element)),
            cells: columns.iter().map(|&column| pen.cell(exponent, column)).collect(),
        };
        let further: Vec<Chain> = (worked..order)
            .filter(|_| order as usize <= longest)
            .map(|i| pen.table_entry(i))
            .collect();
        let symbol = |symbol: u32| pen.in_form(pen.alphabet.element(symbol), ElementForm::Power);
        let symbols = (0..self.q)
            .filter(|_| pen.alphabet.is_renumbered())
            .take(self.listed(self.q as usize, 16));
        self.record(FieldStep::PowerTable {
            columns: columns.iter().map(|column| column.name()).collect(),
            rows: (0..worked).map(row).collect(),
            omitted: (order.saturating_sub(worked) as usize) - further.len(),
            further,
            order,
            root: root.and_then(|root| pen.root_definition(root)),
            symbols: symbols.map(symbol).collect(),
        });
    }

    /// Adds the rows that this part's working looked up to a table that is too long to list.
    pub fn add_rows_looked_up(&mut self) {
        let pen = self.pen;
        for Step { work, .. } in self.steps.iter_mut().flat_map(|step| &mut step.steps) {
            if let Work::Field(step) = work
                && let FieldStep::PowerTable { rows, omitted: omitted @ 1.., further, .. } =
                    &mut **step
            {
                let used = pen.looked_up.borrow();
                *further = used
                    .range(rows.len() as u32..)
                    .take(LONGEST_LISTED)
                    .map(|&i| pen.table_entry(i))
                    .collect();
                *omitted -= further.len();
            }
        }
    }

    fn zech(&mut self) {
        let pen = self.pen;
        let row = |exponent: u32| {
            let terms = [Term::new([1]), Term::new([pen.point(pen.base_element, exponent.into())])];
            let (working, sum) =
                pen.sum(Chain::new(Expr::Sum(vec![Expr::ONE, pen.row_head(exponent)])), &terms);
            let logarithm = pen.logarithm(sum, pen.base_element);
            let working = logarithm
                .into_iter()
                .fold(working, |chain, log| chain.equals(pen.power(log.into())));
            ZechRow { exponent, working, logarithm }
        };
        let listed = self.listed(pen.base_order as usize, LONGEST_LISTED);
        self.record(FieldStep::Zech {
            rows: (0..listed as u32).map(row).collect(),
            omitted: pen.base_order as usize - listed,
        });
    }
}
