//! Elimination against expansion by minors, over every ring.

use overplace_polymatrix::*;
use overplace_testkit::{Case, Sample, conformance, oracle};

fn sum<R: Ring>(ring: &R, terms: impl Iterator<Item = Vec<R::Elem>>) -> Vec<R::Elem> {
    terms.fold(Vec::new(), |sum, term| {
        oracle::trimmed(
            ring,
            &oracle::add(ring, &oracle::resized(ring, &sum, sum.len().max(term.len())), &term),
        )
    })
}

fn matrix<E>(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> Vec<E>) -> PolyMatrix<E> {
    PolyMatrix::new(rows, columns, (0..rows * columns).map(|n| entry(n / columns, n % columns)).collect())
        .unwrap()
}

fn product<R: Ring>(ring: &R, a: &PolyMatrix<R::Elem>, b: &PolyMatrix<R::Elem>) -> PolyMatrix<R::Elem> {
    matrix(a.rows(), b.columns(), |i, j| {
        sum(ring, (0..a.columns()).map(|k| oracle::mul(ring, &a[(i, k)], &b[(k, j)])))
    })
}

/// The minor on the rows and the columns whose bits are set.
fn minor<R: Ring>(ring: &R, a: &PolyMatrix<R::Elem>, rows: usize, columns: usize) -> Vec<R::Elem> {
    if rows == 0 {
        return vec![ring.one()];
    }
    let signs = [ring.one(), ring.neg(ring.one())].into_iter().cycle();
    let terms = (0..a.columns()).filter(|j| columns >> j & 1 == 1).zip(signs).map(|(j, sign)| {
        let cofactor = oracle::mul(ring, &minor(ring, a, rows & (rows - 1), columns ^ 1 << j), &[sign]);
        oracle::mul(ring, &a[(rows.trailing_zeros() as usize, j)], &cofactor)
    });
    sum(ring, terms)
}

fn rank_by_minors<R: Ring>(ring: &R, a: &PolyMatrix<R::Elem>) -> usize {
    let subsets = (0..1usize << a.rows())
        .flat_map(|rows| (0..1usize << a.columns()).map(move |columns| (rows, columns)));
    let nonzero = subsets.filter(|&(rows, columns)| {
        rows.count_ones() == columns.count_ones() && !minor(ring, a, rows, columns).is_empty()
    });
    nonzero.map(|(rows, _)| rows.count_ones() as usize).max().unwrap()
}

fn random<R: Sample>(ring: &R, case: &mut Case, rows: usize, columns: usize) -> PolyMatrix<R::Elem> {
    matrix(rows, columns, |_, _| {
        let len = case.random.up_to(case.lens[0]);
        case.random.poly(ring, len)
    })
}

fn determinants<R: Sample>(ring: &R, case: &mut Case) {
    let n = case.random.up_to(4);
    let a = random(ring, case, n, n);
    assert_eq!(determinant(ring, &a), Ok(minor(ring, &a, (1 << n) - 1, (1 << n) - 1)));
    assert!(matches!(determinant(ring, &random(ring, case, n, n + 1)), Err(Error::WrongLength { .. })));
}

fn systems<R: Sample>(ring: &R, case: &mut Case) {
    // These oracles wrap, so they cannot judge a rank over the integers. `tests/rings` has one that can.
    if ring.integers().is_some() {
        return;
    }
    let [rows, inner, columns, sides] = [3, 3, 4, 2].map(|limit| case.random.up_to(limit));
    let a = product(ring, &random(ring, case, rows, inner), &random(ring, case, inner, columns));
    let b = [product(ring, &a, &random(ring, case, columns, sides)), random(ring, case, rows, sides)]
        [case.random.up_to(1)]
    .clone();
    let both = matrix(rows, columns + sides, |i, j| {
        if j < columns { a[(i, j)].clone() } else { b[(i, j - columns)].clone() }
    });
    let expected = rank_by_minors(ring, &a);
    match solve(ring, &a, &b) {
        Ok(x) => {
            let scaled = matrix(rows, sides, |i, j| {
                oracle::trimmed(ring, &oracle::mul(ring, &x.denominator, &b[(i, j)]))
            });
            assert_eq!(
                (product(ring, &a, &x.numerators), x.rank, rank(ring, &a)),
                (scaled, expected, Ok(expected))
            );
            assert!(!x.denominator.is_empty());
        }
        Err(Error::NoSolution { .. }) => assert!(rank_by_minors(ring, &both) > expected),
        // Only a ring that is not a field may refuse, and a small integer shows each of those.
        Err(error) => {
            let mut integers =
                std::iter::successors(Some(ring.one()), |&x| Some(ring.add(x, ring.one()))).take(1009);
            assert!(matches!(error, Error::NotInvertible { .. }));
            assert!(integers.any(|x| x != ring.zero() && ring.inv(x).is_none()));
        }
    }
}

conformance! {
    determinants: 40;
    systems: 5;
}
