//! Lines up two lists, so that one new item is one difference.

/// Past this product of their lengths, lists are compared position by position.
const CELLS: usize = 1 << 22;

/// The positions of the items that differ, in the old list and in the new. An item that takes the
/// place of another is paired with it.
pub fn unmatched<T: PartialEq>(old: &[T], new: &[T]) -> Vec<(Option<usize>, Option<usize>)> {
    if old == new {
        return Vec::new();
    }

    if old.len().saturating_mul(new.len()) > CELLS {
        let differing = (0..old.len().max(new.len())).filter(|at| old.get(*at) != new.get(*at));
        return differing
            .map(|at| (old.get(at).and(Some(at)), new.get(at).and(Some(at))))
            .collect();
    }

    // How many items the rest of each list has in common, from each pair of positions on.
    let mut common = vec![vec![0_u32; new.len() + 1]; old.len() + 1];
    for a in (0..old.len()).rev() {
        for b in (0..new.len()).rev() {
            common[a][b] = if old[a] == new[b] {
                common[a + 1][b + 1] + 1
            } else {
                common[a + 1][b].max(common[a][b + 1])
            };
        }
    }

    let mut pairs = Vec::new();
    let (mut a, mut b) = (0, 0);
    while a < old.len() || b < new.len() {
        let has_both = a < old.len() && b < new.len();
        if has_both && old[a] == new[b] {
            (a, b) = (a + 1, b + 1);
        } else if has_both && common[a + 1][b + 1] == common[a][b] {
            pairs.push((Some(a), Some(b)));
            (a, b) = (a + 1, b + 1);
        } else if a < old.len() && common[a + 1][b] == common[a][b] {
            pairs.push((Some(a), None));
            a += 1;
        } else {
            pairs.push((None, Some(b)));
            b += 1;
        }
    }
    pairs
}
