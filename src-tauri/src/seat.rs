//! Which folder the window is on, and who sits at it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, RwLock};

use watchdesk_core::{Clock, Desk, Result, folder};

pub struct Seat {
    /// The folder that the program was started on.
    home: PathBuf,
    pub clock: Clock,
    state: Mutex<State>,
    /// A connection to `home` for each [`Duty`], whichever folder the window is on.
    duties: [Mutex<Option<Desk>>; 2],
    /// Every use of a connection shares it, so that a restore can have the folder to itself.
    in_use: RwLock<()>,
}

#[derive(Clone, Copy)]
pub enum Duty {
    Reminders,
    Backups,
}

struct State {
    folder: PathBuf,
    officer: Option<String>,
    /// Each call borrows a connection of its own, so that a long one holds up no other.
    idle: Vec<Desk>,
}

/// What these locks guard stays sound even if a holder panics.
pub fn locked<T>(lock: &Mutex<T>) -> MutexGuard<'_, T> {
    lock.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Seat {
    pub fn new(home: PathBuf, drill: bool) -> Self {
        let state = State { folder: home.clone(), officer: None, idle: Vec::new() };
        let seat = Self {
            home,
            clock: Clock::system(),
            state: Mutex::new(state),
            duties: Default::default(),
            in_use: RwLock::default(),
        };
        let holds_drill = || {
            seat.with_desk(|desk| desk.call("overview", serde_json::json!({})))
                .is_ok_and(|o| o["office"]["drill"] == true)
        };
        if drill && !holds_drill() {
            seat.sit(true);
        }
        seat
    }

    /// Moves to the drill's folder, or back to the office's.
    pub fn sit(&self, at_drill: bool) {
        let folder = if at_drill { folder::drill_of(&self.home) } else { self.home.clone() };
        *locked(&self.state) = State { folder, officer: None, idle: Vec::new() };
    }

    pub fn home(&self) -> &Path {
        &self.home
    }

    pub fn folder(&self) -> PathBuf {
        locked(&self.state).folder.clone()
    }

    pub fn choose_officer(&self, name: String) {
        locked(&self.state).officer = Some(name);
    }

    /// A quick look through an idle connection, if there is one. It never opens the folder.
    pub fn with_open_desk<T>(&self, look: impl FnOnce(&Desk) -> T) -> Option<T> {
        locked(&self.state).idle.first().map(look)
    }

    /// Nothing, while no office can be opened there.
    pub fn at_home<T>(&self, duty: Duty, work: impl FnOnce(&mut Desk) -> T) -> Option<T> {
        let _shared = self.in_use.read();
        let mut desk = locked(&self.duties[duty as usize]);
        *desk = desk.take().or_else(|| Desk::open(&self.home, self.clock.clone()).ok());
        desk.as_mut().map(work)
    }

    /// Closes every connection, and opens none until `work` is done.
    pub fn alone<T>(&self, work: impl FnOnce() -> T) -> T {
        let _alone = self.in_use.write();
        self.duties.iter().for_each(|duty| *locked(duty) = None);
        self.sit(false);
        work()
    }

    pub fn with_desk<T>(&self, work: impl FnOnce(&mut Desk) -> Result<T>) -> Result<T> {
        let _shared = self.in_use.read();
        let (folder, officer, idle) = {
            let mut state = locked(&self.state);
            (state.folder.clone(), state.officer.clone(), state.idle.pop())
        };
        let mut desk = idle.map_or_else(|| Desk::open(&folder, self.clock.clone()), Ok)?;
        (desk.officer, desk.watch) = (officer, Arc::new(|_| true));
        let outcome = work(&mut desk);
        let mut state = locked(&self.state);
        if state.folder == folder {
            state.idle.push(desk);
        }
        outcome
    }
}
