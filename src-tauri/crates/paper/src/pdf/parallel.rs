//! Shares the work on a long document among the processor's cores.

use std::sync::Mutex;
use std::thread;

use crate::{Error, Watch};

/// More would take memory, and the computer from the officer's other work, for little gain.
const MOST_THREADS: usize = 4;

/// Does `work` on each batch of `size` items, and gives the results in their order. One batch starts no thread.
pub(super) fn in_batches<T: Send, R: Send>(
    items: Vec<T>,
    size: usize,
    watch: Watch<'_>,
    work: impl Fn(Vec<T>) -> R + Sync,
) -> Result<Vec<R>, Error> {
    let count = items.len().div_ceil(size);
    let waiting = Mutex::new((0, items.into_iter()));
    let next = || {
        let (taken, items) = &mut *waiting.lock().ok()?;
        let batch: Vec<T> = items.take(size).collect();
        *taken += 1;
        (!batch.is_empty()).then_some((*taken - 1, batch))
    };
    let threads = if count > 1 { thread::available_parallelism().map_or(1, usize::from) } else { 1 };
    let mut done = thread::scope(|scope| {
        // It is taken before any helper starts, so that even short work asks whether to go on.
        let first = next();
        let help = || std::iter::from_fn(next).map(|(place, batch)| (place, work(batch))).collect::<Vec<_>>();
        let helpers: Vec<_> = (1..threads.min(count).min(MOST_THREADS)).map(|_| scope.spawn(help)).collect();
        let mut done = Vec::with_capacity(count);
        // Only this thread may call `watch`.
        for (place, batch) in first.into_iter().chain(std::iter::from_fn(next)) {
            if !watch(place as f32 / count as f32) {
                while next().is_some() {}
                return Err(Error::Cancelled);
            }
            done.push((place, work(batch)));
        }
        for helper in helpers {
            done.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        Ok(done)
    })?;
    done.sort_by_key(|(place, _)| *place);
    Ok(done.into_iter().map(|(_, result)| result).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_the_order_of_their_items() {
        let batches = in_batches((0..1000).collect(), 7, &|_| true, |batch: Vec<u32>| batch).unwrap();
        assert_eq!((batches.len(), batches.concat()), (143, (0..1000).collect()));
    }

    #[test]
    fn cancelled_work_gives_no_result() {
        assert!(matches!(in_batches(vec![1, 2, 3], 3, &|_| false, |batch| batch), Err(Error::Cancelled)));
    }
}
