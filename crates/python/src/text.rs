//! Polynomials as text, in python-flint's form, and cut short for display.

use std::fmt::Write;

/// A degree, and a coefficient that is not zero.
pub type Term = (usize, u64);

/// `repr` shows up to so many terms whole.
const MOST_PLAIN: usize = 100;
/// And a notebook so many, since it sets them on one line.
const MOST_TYPESET: usize = 16;
/// Of any more, they show so many from the top and from the bottom.
const SHOWN: [usize; 2] = [6, 3];

fn joined(terms: impl Iterator<Item = Term>, variable: &str, [times, open, close]: [&str; 3]) -> String {
    let mut text = String::new();
    for (degree, value) in terms {
        let plus = if text.is_empty() { "" } else { " + " };
        // A `String` takes any write.
        let _ = match (degree, value) {
            (0, _) => write!(text, "{plus}{value}"),
            (_, 1) => write!(text, "{plus}{variable}"),
            _ => write!(text, "{plus}{value}{times}{variable}"),
        };
        if degree > 1 {
            let _ = write!(text, "^{open}{degree}{close}");
        }
    }
    if text.is_empty() { "0".into() } else { text }
}

/// Returns all the terms, in their order.
pub fn whole(terms: impl Iterator<Item = Term>, variable: &str) -> String {
    joined(terms, variable, ["*", "", ""])
}

/// Returns the terms from the top down, with `gap` for the middle ones if there are more than `most`.
fn abridged(
    mut terms: impl DoubleEndedIterator<Item = Term>,
    most: usize,
    marks: [&str; 3],
    gap: &str,
) -> String {
    let bottom: Vec<Term> = terms.by_ref().take(SHOWN[1]).collect();
    let top: Vec<Term> = terms.rev().take(most + 1 - SHOWN[1]).collect();
    let (is_whole, top, bottom) =
        (top.len() + bottom.len() <= most, top.into_iter(), bottom.into_iter().rev());
    if is_whole {
        return joined(top.chain(bottom), "x", marks);
    }
    format!("{} + {gap} + {}", joined(top.take(SHOWN[0]), "x", marks), joined(bottom, "x", marks))
}

/// Returns the text of `repr`. The terms run from degree 0 up.
pub fn plain(terms: impl DoubleEndedIterator<Item = Term>) -> String {
    abridged(terms, MOST_PLAIN, ["*", "", ""], "...")
}

/// Returns the LaTeX for a notebook, with `ring` after the terms.
pub fn typeset(terms: impl DoubleEndedIterator<Item = Term>, ring: &str) -> String {
    format!("${} {ring}$", abridged(terms, MOST_TYPESET, [" ", "{", "}"], r"\cdots"))
}
