//! Jobs that share a thread pool do not share their limits.

use std::sync::{Barrier, OnceLock};

use cospow_kernel::threads::map_indices;
use cospow_kernel::{Cost, Limits, Watch, spent};

/// Of two threads, one is held in the first job's parallel work. The other job can then only run
/// on the first job's own thread, while that waits.
#[test]
fn a_stolen_job_sees_neither_the_limits_nor_the_budget_nor_the_watch() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let (both_started, stolen_job_ran) = (Barrier::new(2), Barrier::new(2));
    let seen = OnceLock::new();
    let tight = Limits::default().with_memory(8 << 20);
    pool.scope(|scope| {
        let own_thread = rayon::current_thread_index();
        let piece = |_| {
            both_started.wait();
            if rayon::current_thread_index() != own_thread {
                scope.spawn(|_| {
                    seen.set((rayon::current_thread_index(), Limits::current())).unwrap();
                    Cost::time(1e9).check("the other job").unwrap();
                    stolen_job_ran.wait();
                });
                stolen_job_ran.wait();
            }
        };
        let watch = Watch::new();
        tight.scope(|| {
            watch.scope(|| {
                let before = spent();
                assert_eq!(map_indices(2, 1e9, piece).unwrap().len(), 2);
                assert_eq!((Limits::current(), spent()), (tight, before));
            })
        });
        assert!(watch.least_limits().time().as_millis() == 0);
        assert_eq!(seen.get(), Some(&(own_thread, Limits::default())));
    });
}
