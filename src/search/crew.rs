//! Lets the members of a team that share memory split one search's work among them.

use std::fmt;
use std::future::Future;
use std::pin::Pin;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::task::{Meter, Task};

/// Work in numbered parts that do not depend on each other.
pub trait Parts: Send + Sync + 'static {
    type Output: Send;

    fn run(&self, meter: &Meter, part: usize) -> impl Future<Output = Self::Output>;
}

/// Threads hold clones of one crew. Each web worker has its own, and so does all parts itself.
#[derive(Clone, Default)]
pub struct Crew(Arc<Mutex<Option<Arc<dyn Posted>>>>);

trait Posted: Send + Sync {
    fn has_parts_left(&self) -> bool;
    fn help<'a>(&'a self, meter: &'a Meter) -> Pin<Box<dyn Future<Output = ()> + 'a>>;
}

struct Batch<P: Parts> {
    parts: P,
    count: usize,
    next: AtomicUsize,
    outputs: Mutex<Vec<(usize, P::Output)>>,
}

impl<P: Parts> Posted for Batch<P> {
    fn has_parts_left(&self) -> bool {
        self.next.load(Ordering::Relaxed) < self.count
    }

    fn help<'a>(&'a self, meter: &'a Meter) -> Pin<Box<dyn Future<Output = ()> + 'a>> {
        Box::pin(async move {
            loop {
                let part = self.next.fetch_add(1, Ordering::Relaxed);
                if part >= self.count {
                    return;
                }
                let output = self.parts.run(meter, part).await;
                lock(&self.outputs).push((part, output));
            }
        })
    }
}

impl Crew {
    /// The output of each part, in order, whoever ran it.
    pub async fn run<P: Parts>(&self, meter: &Meter, parts: P, count: usize) -> Vec<P::Output> {
        let batch = Arc::new(Batch { parts, count, next: AtomicUsize::new(0), outputs: Mutex::default() });
        *lock(&self.0) = Some(batch.clone());
        batch.help(meter).await;
        *lock(&self.0) = None;
        while lock(&batch.outputs).len() < count {
            meter.spend(2_000).await;
        }
        let mut outputs = std::mem::take(&mut *lock(&batch.outputs));
        outputs.sort_unstable_by_key(|&(part, _)| part);
        outputs.into_iter().map(|(_, output)| output).collect()
    }

    /// A share of the work that another member has posted, if any is left.
    pub fn offer_help(&self) -> Option<Task<'static, ()>> {
        let posted = lock(&self.0).clone().filter(|posted| posted.has_parts_left())?;
        Some(Task::new(|meter| async move { posted.help(&meter).await }))
    }
}

impl fmt::Debug for Crew {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Crew")
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
