//! Makes calls in different threads take turns with memory that one of them writes to, or has been lent.
//!
//! The `numpy` crate would refuse the later call, and knows two views of one buffer only if they have one base.

use std::ops::Range;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Use {
    pub addresses: Range<usize>,
    pub writes: bool,
}

static USES: Mutex<Vec<Use>> = Mutex::new(Vec::new());
static ENDED: Condvar = Condvar::new();

pub fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start.max(b.start) < a.end.min(b.end)
}

/// No thread waits for the GIL while it holds this lock.
fn uses() -> MutexGuard<'static, Vec<Use>> {
    USES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The uses of one call. It takes them all at once, so no two calls wait for each other.
pub struct Claim(Vec<Use>);

impl Claim {
    pub fn new(py: Python<'_>, wanted: Vec<Use>) -> Self {
        let is_blocked = |uses: &mut Vec<Use>| {
            uses.iter().any(|other| {
                wanted
                    .iter()
                    .any(|own| (own.writes || other.writes) && overlap(&own.addresses, &other.addresses))
            })
        };
        let mut present = uses();
        if is_blocked(&mut present) {
            drop(present);
            py.detach(|| {
                ENDED
                    .wait_while(uses(), is_blocked)
                    .unwrap_or_else(PoisonError::into_inner)
                    .extend_from_slice(&wanted)
            });
        } else {
            present.extend_from_slice(&wanted);
        }
        Self(wanted)
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        let mut uses = uses();
        for own in &self.0 {
            if let Some(index) = uses.iter().position(|other| other == own) {
                uses.swap_remove(index);
            }
        }
        ENDED.notify_all();
    }
}
