//! How much memory this process could get at all.

/// The least of the machine's memory and the process's limit on address space, in bytes, where
/// the system tells them. A `--max-memory` above that would only trade an error for an abort.
pub fn available() -> u64 {
    let installed =
        number_after("/proc/meminfo", "MemTotal:").map(|kibibytes| kibibytes.saturating_mul(1024));
    // Stacks and allocator arenas take address space too.
    let allowed = number_after("/proc/self/limits", "Max address space").map(|bytes| bytes / 4 * 3);
    installed.into_iter().chain(allowed).min().unwrap_or(u64::MAX)
}

fn number_after(path: &str, label: &str) -> Option<u64> {
    let text = std::fs::read_to_string(path).ok()?;
    text.split_once(label)?.1.split_whitespace().next()?.parse().ok()
}
