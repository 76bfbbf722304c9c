//! Gives back the memory that a busy moment took, since the window stays open for weeks.

use crate::workspace::Workspace;

pub fn release(workspace: &Workspace) {
    workspace.close_spare_desks();
    // glibc otherwise keeps each thread's highest use for good.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    #[allow(unsafe_code, reason = "it takes no pointer, and any thread may call it")]
    unsafe {
        libc::malloc_trim(0);
    }
}
