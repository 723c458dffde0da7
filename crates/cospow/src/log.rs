//! Turns the libraries' tracing into the log of `--verbose`, on standard error.

use tracing_subscriber::filter::LevelFilter;
use tracing_subscriber::fmt::format::FmtSpan;
use tracing_subscriber::fmt::time::uptime;

pub fn install() {
    tracing_subscriber::fmt()
        .with_writer(std::io::stderr)
        .log_internal_errors(false)
        .with_target(false)
        .with_timer(uptime())
        .with_span_events(FmtSpan::CLOSE)
        .with_max_level(LevelFilter::DEBUG)
        .init();
}
