//! Turns tokens into the steps of a stack machine, and keeps to the limits.

use alloc::vec::Vec;

use super::Refusal;
use super::tokens::{Kind, Number, Token, is_blank, token_at};
use crate::TextFault;

#[derive(Clone, Copy)]
pub(super) enum Step<'t> {
    /// Pushes a number, negated if the flag says so. That way the least value of an integer type can be read.
    Number(Number<'t>, bool),
    Variable,
    Power(u64),
    /// Inverts the top value, which is a constant.
    Invert,
    /// Multiplies so many values.
    Product(usize),
    Add,
    /// Checks that a number is zero in the ring.
    Modulus(Number<'t>),
}

pub(super) type Sink<'s, 't> = &'s mut dyn FnMut(Step<'t>) -> Result<(), Refusal>;

/// What is known of a value before it is computed.
#[derive(Clone, Copy, Default)]
struct Size {
    degree: u64,
    /// Whether it has a sum inside, and so takes a place for each degree.
    is_expanded: bool,
}

/// What a bracket opens.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Plain,
    Numerator,
    /// It holds the degree of the numerator, and whether that is expanded.
    Denominator(u64, bool),
    /// PARI's `Mod(a, n)`.
    Residue,
    /// SymPy's `Poly(a, x, …)`.
    Wrapper,
}

/// The whole text or a bracket, as far as it has been read.
#[derive(Clone, Copy, Default)]
struct Group {
    sum: Option<Size>,
    term: Size,
    term_start: usize,
    factors: usize,
    is_negative: bool,
    /// The place of the `/` before the factor at hand.
    division: Option<usize>,
}

pub(super) struct Parser<'s, 't> {
    pub(super) text: &'t str,
    /// The token to take next, and the last one taken.
    pub(super) next: Token<'t>,
    last: Token<'t>,
    sink: Sink<'s, 't>,
    variable: Option<&'t str>,
    group: Group,
    /// Each open bracket, with the group around it.
    outer: Vec<(Token<'t>, Role, Group)>,
    expansion: u64,
}

/// Hands each step of `text` to `sink`.
pub(super) fn parse<'t>(text: &'t str, sink: Sink<'_, 't>) -> Result<(), Refusal> {
    let next = token_at(text, super::wrappers::after_prompt(text))?;
    let mut parser = Parser {
        text,
        next,
        last: next,
        sink,
        variable: None,
        group: Group::default(),
        outer: Vec::new(),
        expansion: 0,
    };
    parser.start_term(true)?;
    loop {
        let mut factor = Some(parser.atom()?);
        while let Some(size) = factor {
            let was_divisor = parser.join(size)?;
            if matches!(parser.next.kind, Kind::End | Kind::Mark(';')) {
                return parser.finish();
            }
            factor = parser.after_factor(was_divisor)?;
        }
    }
}

impl<'t> Parser<'_, 't> {
    pub(super) fn refuse<T>(&self, fault: TextFault) -> Result<T, Refusal> {
        Err(Refusal::At(self.next.start, fault))
    }

    pub(super) fn take(&mut self) -> Result<Token<'t>, Refusal> {
        (self.last, self.next) = (self.next, token_at(self.text, self.next.end)?);
        Ok(self.last)
    }

    pub(super) fn take_if(&mut self, kind: Kind<'_>) -> Result<bool, Refusal> {
        if self.next.kind == kind { self.take().map(|_| true) } else { Ok(false) }
    }

    pub(super) fn expect(&mut self, kind: Kind<'_>, fault: TextFault) -> Result<(), Refusal> {
        if self.take_if(kind)? { Ok(()) } else { self.refuse(fault) }
    }

    pub(super) fn emit(&mut self, offset: usize, step: Step<'t>) -> Result<(), Refusal> {
        (self.sink)(step).map_err(|refusal| {
            if let Refusal::Here(fault) = refusal { Refusal::At(offset, fault) } else { refusal }
        })
    }

    /// Reads a number, which may stand in brackets.
    pub(super) fn lone_number(&mut self, fault: TextFault) -> Result<(usize, Number<'t>), Refusal> {
        let closer =
            if let Kind::Open(closer) = self.next.kind { self.take().map(|_| Some(closer))? } else { None };
        let Token { kind: Kind::Number(number), start, .. } = self.next else { return self.refuse(fault) };
        self.take()?;
        closer.map_or(Ok(()), |closer| self.expect(Kind::Close(closer), fault)).map(|()| (start, number))
    }

    /// Reads the variable.
    pub(super) fn name(&mut self) -> Result<(), Refusal> {
        let Kind::Name(name) = self.next.kind else { return self.refuse(TextFault::MissingTerm) };
        if *self.variable.get_or_insert(name) != name {
            return self.refuse(TextFault::SecondVariable);
        }
        self.take().map(drop)
    }

    fn within_limits(&mut self, size: Size, offset: usize) -> Result<Size, Refusal> {
        self.expansion = self.expansion.saturating_add(if size.is_expanded { size.degree } else { 0 });
        let fits =
            size.degree <= TextFault::MAX_DEGREE as u64 && self.expansion <= TextFault::MAX_EXPANSION as u64;
        if fits { Ok(size) } else { Err(Refusal::At(offset, TextFault::TooLarge)) }
    }

    /// Reads the sign of a term, which the first of a group may lack.
    fn start_term(&mut self, is_first: bool) -> Result<(), Refusal> {
        let is_signed = matches!(self.next.kind, Kind::Plus | Kind::Minus);
        self.group = Group {
            sum: self.group.sum,
            term_start: self.next.start,
            is_negative: self.next.kind == Kind::Minus,
            ..Group::default()
        };
        if is_signed {
            self.take()?;
        }
        if is_first { Ok(()) } else { self.negation() }
    }

    /// Reads a minus after an operator, as in `x + -1`.
    fn negation(&mut self) -> Result<(), Refusal> {
        self.take_if(Kind::Minus).map(|is_there| self.group.is_negative ^= is_there)
    }

    /// Reads an opening bracket.
    fn open(&mut self, role: Role) -> Result<(), Refusal> {
        match self.next.kind {
            Kind::Open(_) if self.outer.len() == TextFault::MAX_NESTING => {
                return self.refuse(TextFault::TooDeep);
            }
            Kind::Open(_) => {}
            _ => return self.refuse(TextFault::MissingTerm),
        }
        let bracket = self.take()?;
        self.outer.push((bracket, role, core::mem::take(&mut self.group)));
        self.start_term(true)
    }

    /// Reads any opening brackets, and then a number or the variable.
    fn atom(&mut self) -> Result<Size, Refusal> {
        loop {
            let Token { kind, start, end } = self.next;
            let role = match kind {
                Kind::Number(number) => {
                    self.take()?;
                    let is_base = matches!(self.next.kind, Kind::Caret | Kind::Superscript(_));
                    let is_negative = !is_base && core::mem::take(&mut self.group.is_negative);
                    return self.emit(start, Step::Number(number, is_negative)).map(|()| Size::default());
                }
                Kind::Open(_) => Role::Plain,
                Kind::Fraction => Role::Numerator,
                Kind::Name(name)
                    if self.variable != Some(name)
                        && name.chars().count() > 1
                        && self.text[end..].starts_with('(') =>
                {
                    match name {
                        "Mod" => Role::Residue,
                        "Poly" => Role::Wrapper,
                        _ => return self.refuse(TextFault::Unknown),
                    }
                }
                _ => {
                    self.name()?;
                    return self.emit(start, Step::Variable).map(|()| Size { degree: 1, is_expanded: false });
                }
            };
            if !matches!(role, Role::Plain) {
                self.take()?;
            }
            self.open(role)?;
        }
    }

    /// Reads any exponent of a factor, and any modulus after it, and puts it in its term. Returns whether it divides that.
    fn join(&mut self, mut size: Size) -> Result<bool, Refusal> {
        let exponent = match self.next.kind {
            Kind::Caret => self.take().and_then(|_| self.lone_number(TextFault::BadExponent)).map(Some)?,
            Kind::Superscript(number) => Some((self.take()?.start, number)),
            _ => None,
        };
        if let Some((start, number)) = exponent {
            let exponent = number.value().and_then(|exponent| u64::try_from(exponent).ok());
            size = self.within_limits(
                Size { degree: size.degree.saturating_mul(exponent.unwrap_or(u64::MAX)), ..size },
                start,
            )?;
            self.emit(start, Step::Power(exponent.ok_or(Refusal::At(start, TextFault::BadExponent))?))?;
        }
        let division = self.group.division.take();
        division.map_or(Ok(()), |offset| self.invert(size, offset))?;
        self.group.term.degree += size.degree;
        self.group.term.is_expanded |= size.is_expanded;
        self.group.factors += 1;
        self.trailing_modulus().map(|()| division.is_some())
    }

    fn invert(&mut self, size: Size, offset: usize) -> Result<(), Refusal> {
        if size.degree > 0 {
            Err(Refusal::At(offset, TextFault::BadDivisor))
        } else {
            self.emit(offset, Step::Invert)
        }
    }

    /// Reads what follows a factor. If that ends a bracket, it returns the size of this new factor.
    fn after_factor(&mut self, was_divisor: bool) -> Result<Option<Size>, Refusal> {
        match self.next.kind {
            Kind::Plus | Kind::Minus => self.end_term().and_then(|_| self.start_term(false))?,
            Kind::Times | Kind::Over => {
                let operator = self.take()?;
                self.group.division = (operator.kind == Kind::Over).then_some(operator.start);
                self.negation()?;
            }
            Kind::Close(_) | Kind::Mark(',') => return self.close(),
            Kind::Caret | Kind::Superscript(_) => return self.refuse(TextFault::NeedsBrackets),
            Kind::Name(_) | Kind::Open(_) | Kind::Fraction if was_divisor => {
                return self.refuse(TextFault::NeedsBrackets);
            }
            Kind::Name(_) | Kind::Open(_) | Kind::Fraction if !self.is_new_line_of_its_own() => {}
            Kind::Mark(_) => return self.refuse(TextFault::Unknown),
            _ => return self.refuse(TextFault::MissingOperator),
        }
        Ok(None)
    }

    /// Returns whether a line ends between two factors where no system would have wrapped a product. It may then end one of
    /// several polynomials, or hold the exponents of the next line.
    fn is_new_line_of_its_own(&self) -> bool {
        const BREAKS: [char; 2] = ['\n', '\r'];
        if !self.text[self.last.end..self.next.start].contains(BREAKS) {
            return false;
        }
        let (before, has_variable) = (&self.text[..self.last.start], self.group.term.degree > 0);
        let is_raised = before.ends_with(' ') && before.chars().rev().all(is_blank);
        match self.last.kind {
            Kind::Number(number) if is_raised || number.text == "1" => true,
            _ => has_variable && !self.group.term.is_expanded && matches!(self.next.kind, Kind::Name(_)),
        }
    }

    /// Adds the term at hand to its group, and returns the size of the sum.
    fn end_term(&mut self) -> Result<Size, Refusal> {
        let Group { sum, term, term_start, factors, is_negative, .. } = self.group;
        self.within_limits(term, term_start)?;
        if is_negative {
            self.emit(term_start, Step::Number(Number { text: "1", radix: 10 }, true))?;
        }
        self.emit(term_start, Step::Product(factors + usize::from(is_negative)))?;
        let Some(sum) = sum else { return Ok(*self.group.sum.insert(term)) };
        self.emit(term_start, Step::Add)?;
        Ok(*self.group.sum.insert(Size { degree: sum.degree.max(term.degree), is_expanded: true }))
    }

    /// Reads the end of a bracket. Returns its size, unless a denominator follows.
    fn close(&mut self) -> Result<Option<Size>, Refusal> {
        let (size, open) = (self.end_term()?, self.outer.pop());
        match open {
            Some((_, Role::Residue, _)) => {
                self.expect(Kind::Mark(','), TextFault::WrongModulus).and_then(|()| self.modulus())?
            }
            Some((_, Role::Wrapper, _)) => self.wrapper_arguments()?,
            _ if self.next.kind == Kind::Mark(',') => return self.refuse(TextFault::Unknown),
            _ => {}
        }
        let Some((Token { kind: Kind::Open(closer), start, .. }, role, group)) = open else {
            return self.refuse(TextFault::UnmatchedBracket);
        };
        self.expect(Kind::Close(closer), TextFault::UnmatchedBracket)?;
        self.group = group;
        self.within_limits(size, start)?;
        match role {
            Role::Numerator => self.open(Role::Denominator(size.degree, size.is_expanded)).map(|()| None),
            Role::Denominator(degree, is_expanded) => {
                self.invert(size, start)?;
                self.emit(start, Step::Product(2)).map(|()| Some(Size { degree, is_expanded }))
            }
            _ => Ok(Some(size)),
        }
    }

    fn finish(&mut self) -> Result<(), Refusal> {
        if let Some((bracket, ..)) = self.outer.last() {
            return Err(Refusal::At(bracket.start, TextFault::UnmatchedBracket));
        }
        self.take_if(Kind::Mark(';'))?;
        self.expect(Kind::End, TextFault::MissingOperator)?;
        self.end_term().map(drop)
    }
}
