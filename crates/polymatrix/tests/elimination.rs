//! Elimination against expansion by minors, over every ring.

use overplace_polymatrix::*;
use overplace_ring::raw::{StandIns, Structure};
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
    let expected = Ok(minor(ring, &a, (1 << n) - 1, (1 << n) - 1));
    for determinant in [determinant, algorithms::determinant_one_step, algorithms::determinant_two_step] {
        assert_eq!(determinant(ring, &a), expected);
    }
    assert!(matches!(determinant(ring, &random(ring, case, n, n + 1)), Err(Error::WrongLength { .. })));
}

fn systems<R: Sample>(ring: &R, case: &mut Case) {
    // These oracles wrap, so they cannot judge a rank over the integers. `tests/rings` has one that can.
    if ring.to_core().integers().is_some() {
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
        // Only a ring that is not a field may refuse. If it has no word for that, a small integer shows it.
        Err(error) => {
            let mut integers =
                std::iter::successors(Some(ring.one()), |&x| Some(ring.add(x, ring.one()))).take(1009);
            let is_composite =
                ring.to_core().lifting().is_some() && ring.to_core().field_characteristic().is_none();
            assert!(matches!(error, Error::NotInvertible { .. }));
            assert!(is_composite || integers.any(|x| x != ring.zero() && ring.inv(x).is_none()));
        }
    }
}

/// From five rows on, a second pair of pivots acts on the rows above and below it, and divides by a minor.
#[test]
fn several_pairs_of_pivots() {
    let mut random = overplace_testkit::Random(6);
    for p in [2, 3, 998244353].repeat(30) {
        let (ring, n) = (&Fp32::new(p).unwrap(), 5 + random.up_to(2));
        let [a, x] = [n, 2].map(|columns| matrix(n, columns, |_, _| random.poly(ring, 3)));
        let expected = minor(ring, &a, (1 << n) - 1, (1 << n) - 1);
        assert_eq!(determinant(ring, &a).as_ref(), Ok(&expected));
        let b = product(ring, &a, &x);
        let found = solve(ring, &a, &b).unwrap();
        let scaled = matrix(n, 2, |i, j| oracle::mul(ring, &found.denominator, &b[(i, j)]));
        assert_eq!((product(ring, &a, &found.numerators), found.rank < n), (scaled, expected.is_empty()));
    }
}

conformance! {
    determinants: 40;
    systems: 5;
}
