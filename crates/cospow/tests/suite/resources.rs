//! Threads, memory and time.

#[test]
#[cfg(target_os = "linux")]
fn threads_that_cannot_start_are_done_without() {
    for (setting, option) in [
        ("ulimit -v 400000; export RAYON_NUM_THREADS=32", ""),
        ("ulimit -v 900000", "--threads 1000"),
        // No system grants a stack of this size, so not one thread starts.
        ("export RUST_MIN_STACK=1000000000000000", "--threads 4"),
    ] {
        let script =
            format!("{setting}; \"$0\" eval '(1+tan(pi/4096))^200*0' --format gp {option}");
        let output = std::process::Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_cospow")])
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), &output.stdout[..]),
            (Some(0), &b"0\n"[..]),
            "{output:?}"
        );
    }
}
