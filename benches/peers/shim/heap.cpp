// Counts the heap of every library in the process, by standing in for glibc's allocator.
#include <atomic>
#include <cerrno>
#include <malloc.h>

static std::atomic<bool> counting{false};
static std::atomic<long> live{0}, peak{0};

static void *taken(void *block) {
    if (counting && (live += malloc_usable_size(block)) > peak) peak = live.load();
    return block;
}

static void *released(void *block) {
    if (counting) live -= malloc_usable_size(block);
    return block;
}

extern "C" {
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t);
void __libc_free(void *);

void *malloc(size_t size) { return taken(__libc_malloc(size)); }
void *calloc(size_t count, size_t size) { return taken(__libc_calloc(count, size)); }
void *realloc(void *block, size_t size) { return taken(__libc_realloc(released(block), size)); }
void *aligned_alloc(size_t alignment, size_t size) { return taken(__libc_memalign(alignment, size)); }
int posix_memalign(void **out, size_t alignment, size_t size) {
    return (*out = aligned_alloc(alignment, size)) ? 0 : ENOMEM;
}
void free(void *block) { __libc_free(released(block)); }

// Our scratch is warm when it is timed. This keeps the peers' freed memory warm too.
void heap_keep_warm() {
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
}

void heap_start() { live = 0, peak = 0, counting = true; }
long heap_stop() { return counting = false, peak.load(); }
}
