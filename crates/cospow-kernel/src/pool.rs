//! Starts rayon's global pool with as many threads as the system grants.
//!
//! Left to itself rayon panics if one thread fails to start, and it has no second try. So the
//! threads are started first, and the pool is then built on those that exist.

use std::sync::{OnceLock, mpsc};
use std::thread;

use once_cell::race::OnceBox;
use rayon::{ThreadBuilder, ThreadPoolBuilder};

/// The address space that a thread takes: its stack, and an arena of glibc's allocator.
const THREAD_BYTES: u64 = 66 << 20;
/// Threads may take one part in this many of a limited address space.
const ADDRESS_SHARES: u64 = 4;

/// The most threads that the global pool gets.
pub const MAX_THREADS: usize = 1024;

static WANTED: OnceBox<usize> = OnceBox::new();

/// Asks for this many threads in place of one for each core. It counts only before the first
/// parallel work, and only once.
pub fn request(count: usize) {
    WANTED.get_or_init(|| Box::new(count));
}

/// The number of threads that parallel work gets: those of the pool that the caller runs in, or
/// else of the global pool, which this starts.
pub fn count() -> usize {
    static GLOBAL: Pool = Pool::new();
    match rayon::current_thread_index() {
        Some(_) => rayon::current_num_threads(),
        None => GLOBAL.count(std::process::id(), start),
    }
}

/// A pool that is started once, and belongs to the process that first asks for it.
struct Pool {
    owner: OnceBox<u32>,
    /// Only the owner's threads wait here, so the one that they wait for exists.
    threads: OnceLock<usize>,
}

impl Pool {
    const fn new() -> Self {
        Self { owner: OnceBox::new(), threads: OnceLock::new() }
    }

    fn count(&self, process: u32, start: impl FnOnce() -> usize) -> usize {
        let is_owner = *self.owner.get_or_init(|| Box::new(process)) == process;
        // The child of a fork has the pool without its threads, and perhaps half started.
        if is_owner { *self.threads.get_or_init(start) } else { 1 }
    }
}

fn start() -> usize {
    let room = address_space().map_or(u64::MAX, |bytes| bytes / ADDRESS_SHARES / THREAD_BYTES);
    let wanted = wanted().min(room as usize);
    let idle: Vec<_> = (0..wanted).take_while(|_| wanted > 1).map_while(|_| spawn()).collect();
    if idle.len() <= 1 {
        return 1;
    }
    let builder = ThreadPoolBuilder::new().num_threads(idle.len()).spawn_handler(|worker| {
        idle[worker.index()].send(worker).map_err(|_| std::io::ErrorKind::BrokenPipe.into())
    });
    // This fails if the program has built its own global pool. That one is then used, and the idle
    // threads end as their channels close.
    _ = builder.build_global();
    rayon::current_num_threads()
}

fn wanted() -> usize {
    let variable = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
    let chosen = WANTED.get().copied().or(variable).filter(|&count| count > 0);
    chosen
        .unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from))
        .min(MAX_THREADS)
}

/// A thread that waits to be made a worker.
fn spawn() -> Option<mpsc::Sender<ThreadBuilder>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || receiver.recv().map(ThreadBuilder::run)).ok()?;
    Some(sender)
}

/// The bytes that the process may map, where `ulimit -v` or `ulimit -d` bounds them.
pub fn address_space() -> Option<u64> {
    #[cfg(target_os = "linux")]
    {
        use rustix::process::{Resource, getrlimit};
        [Resource::As, Resource::Data].into_iter().filter_map(|kind| getrlimit(kind).current).min()
    }
    #[cfg(not(target_os = "linux"))]
    None
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_child_does_not_wait_for_the_pool_that_its_parent_is_starting() {
        static POOL: Pool = Pool::new();
        let (parent, child) = (100, 101);
        let start = || {
            let (sender, receiver) = mpsc::channel();
            thread::spawn(move || sender.send(POOL.count(child, || 8)));
            assert_eq!(receiver.recv_timeout(Duration::from_secs(60)), Ok(1));
            4
        };
        assert_eq!(POOL.count(parent, start), 4);
        assert_eq!([parent, child].map(|process| POOL.count(process, || 8)), [4, 1]);
    }
}
