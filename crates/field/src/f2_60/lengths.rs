//! The transform lengths that are worth using: those that cost less than any longer one.

/// The prime factors of `2^60 − 1` that have fast kernels.
const RADICES: [usize; 9] = [3, 3, 5, 5, 7, 11, 13, 31, 41];
const SUBSETS: usize = 1 << RADICES.len();

/// Each length, with its estimated cost in sixteenths of a product.
const COSTS: [(usize, u64); SUBSETS] = {
    let (mut costs, mut subset): ([(usize, u64); SUBSETS], usize) = ([(1, 16); _], 1);
    while subset < SUBSETS {
        let ((len, cost), p) = (costs[subset & (subset - 1)], RADICES[subset.trailing_zeros() as usize]);
        // A layer's products, and its twiddles and traffic.
        costs[subset] = (len * p, (cost + (8 * (p - 1) * (p - 2) / p + 36) as u64 * len as u64) * p as u64);
        subset += 1;
    }
    costs
};

/// Those lengths in rising order, and how many there are.
const FOUND: ([usize; 128], usize) = {
    let (mut useful, mut count, mut longest): ([usize; 128], usize, usize) = ([0; _], 0, 0);
    while longest < COSTS[SUBSETS - 1].0 {
        let (mut best, mut subset): ((usize, u64), usize) = (COSTS[SUBSETS - 1], 0);
        while subset < SUBSETS {
            if COSTS[subset].0 > longest && COSTS[subset].1 < best.1 {
                best = COSTS[subset];
            }
            subset += 1;
        }
        (useful[count], count, longest) = (best.0, count + 1, best.0);
    }
    (useful, count)
};

/// The useful lengths, in rising order.
pub(super) const USEFUL: &[usize] = FOUND.0.split_at(FOUND.1).0;

#[test]
fn the_table_agrees_with_a_search() {
    let cheapest = |len: usize| USEFUL.iter().copied().find(|&useful| useful >= len);
    for len in COSTS.iter().flat_map(|&(len, _)| [len - 1, len, len + 1]) {
        let best = COSTS.iter().filter(|choice| choice.0 >= len).min_by_key(|choice| choice.1);
        assert_eq!(cheapest(len), best.map(|choice| choice.0));
    }
}
