// Does numbered pieces of work on several threads, and hands on the results in order.
#pragma once

#include <condition_variable>
#include <future>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

namespace fractran::cli {

// Calls consume(work(i)) for i from 0, on this thread, until it returns false or `count` is
// reached. `before_waiting` is called whenever the next result is not ready.
template <class Work, class Consume, class BeforeWaiting>
void run_in_order(std::size_t count, std::size_t threads, const Work& work, const Consume& consume,
                  const BeforeWaiting& before_waiting) {
  using Result = std::invoke_result_t<Work, std::size_t>;
  // Bounds the memory that waits behind one slow piece.
  constexpr std::size_t furthest_ahead = 1U << 14U;
  std::mutex mutex;
  std::condition_variable changed;
  std::map<std::size_t, std::future<Result>> results;
  std::size_t started = 0;
  std::size_t consumed = 0;

  const auto serve = [&] {
    std::unique_lock lock(mutex);
    while (true) {
      changed.wait(lock, [&] { return started == count || started < consumed + furthest_ahead; });
      if (started == count) return;
      const std::size_t index = started++;
      lock.unlock();
      std::packaged_task<Result(std::size_t)> task(work);
      task(index);
      lock.lock();
      results.emplace(index, task.get_future());
      changed.notify_all();
    }
  };
  // Each of these waits for its thread when it is destroyed, by which time no work is handed out.
  std::vector<std::future<void>> workers;
  const auto hand_out_no_more = [&](std::size_t* handed_out) {
    const std::scoped_lock lock(mutex);
    *handed_out = count;
    changed.notify_all();
  };
  const std::unique_ptr<std::size_t, decltype(hand_out_no_more)> on_leaving(&started,
                                                                            hand_out_no_more);
  while (workers.size() < std::min(threads, count))
    workers.push_back(std::async(std::launch::async, serve));

  for (bool goes_on = true; goes_on && consumed < count;) {
    std::unique_lock lock(mutex);
    if (!results.contains(consumed)) {
      lock.unlock();
      before_waiting();
      lock.lock();
    }
    changed.wait(lock, [&] { return results.contains(consumed); });
    std::future<Result> result = std::move(results.extract(consumed++).mapped());
    lock.unlock();
    changed.notify_all();
    goes_on = consume(result.get());
  }
}

}  // namespace fractran::cli
