// Many short sequences in one allocation, and a table that numbers the distinct ones.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <vector>

namespace lrcheck::lr {

using Index = std::uint32_t;
inline Index to_index(std::size_t position) { return static_cast<Index>(position); }

/// The multiplier of Fibonacci hashing.
inline constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15ULL;

/// Rows are added at the end. Adding invalidates the spans of earlier ones.
template <class T>
class Rows {
 public:
  std::size_t size() const { return ends_.size(); }
  /// The values in all rows.
  std::size_t total() const { return values_.size(); }
  /// The values in the rows before this one.
  std::size_t start(std::size_t row) const { return row == 0 ? 0 : ends_[row - 1]; }
  std::span<const T> operator[](std::size_t row) const {
    return {values_.data() + start(row), values_.data() + ends_[row]};
  }
  std::span<T> operator[](std::size_t row) {
    return {values_.data() + start(row), values_.data() + ends_[row]};
  }

  void reserve(std::size_t values) { values_.reserve(values); }
  void push(const T& value) { values_.push_back(value); }
  /// Makes a row of the values pushed since the last one.
  void end_row() { ends_.push_back(to_index(values_.size())); }
  void add(std::span<const T> row) {
    for (const T& value : row) push(value);
    end_row();
  }
  /// Moves the values for which `leaves(place)` holds, counting through all rows, to other rows.
  template <class Leaves>
  Rows extract(Leaves leaves) {
    Rows gone;
    std::size_t place = 0;
    Index kept = 0;
    for (Index& end : ends_) {
      for (; place < end; ++place) {
        if (leaves(place)) {
          gone.push(values_[place]);
        } else {
          values_[kept++] = values_[place];
        }
      }
      end = kept;
      gone.end_row();
    }
    values_.resize(kept);
    return gone;
  }

 private:
  std::vector<T> values_;
  std::vector<Index> ends_;
};

/// Numbers sequences of integers or ids from 0, in the order in which they are first seen.
template <class T>
class Interner {
 public:
  struct Found {
    Index id;
    bool is_new;
  };

  std::size_t size() const { return rows_.size(); }
  std::size_t total() const { return rows_.total(); }
  std::span<const T> operator[](std::size_t id) const { return rows_[id]; }

  /// `key` must not lie in this table.
  Found intern(std::span<const T> key) {
    if (2 * listed_ >= buckets_.size()) grow();
    const Index hash = hash_of(key);
    Bucket& bucket = buckets_[probe(key, hash)];
    if (bucket.id != kVacant) return {bucket.id, false};
    bucket = {hash, add_apart(key)};
    ++listed_;
    return {bucket.id, true};
  }
  std::optional<Index> find(std::span<const T> key) const {
    if (buckets_.empty()) return std::nullopt;
    const Index id = buckets_[probe(key, hash_of(key))].id;
    return id == kVacant ? std::nullopt : std::optional(id);
  }
  /// Gives `key` a number of its own, which no search finds.
  Index add_apart(std::span<const T> key) {
    rows_.add(key);
    return to_index(size() - 1);
  }
  Rows<T> release() && { return std::move(rows_); }

 private:
  static constexpr Index kVacant = std::numeric_limits<Index>::max();
  struct Bucket {
    Index hash = 0;
    Index id = kVacant;
  };

  static Index hash_of(std::span<const T> key) {
    std::uint64_t hash = key.size();
    for (const T value : key) {
      hash = (hash + static_cast<std::uint64_t>(value)) * kGoldenRatio;
      hash ^= hash >> 32U;
    }
    return static_cast<Index>((hash * kGoldenRatio) >> 32U);
  }
  std::size_t probe(std::span<const T> key, Index hash) const {
    const std::size_t mask = buckets_.size() - 1;
    for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
      const Bucket bucket = buckets_[at];
      if (bucket.id == kVacant) return at;
      if (bucket.hash == hash && same(rows_[bucket.id], key)) return at;
    }
  }
  /// Keys are short, and std::equal would call memcmp.
  static bool same(std::span<const T> a, std::span<const T> b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), std::equal_to<T>());
  }
  void grow() {
    std::vector<Bucket> larger(std::max<std::size_t>(64, 2 * buckets_.size()));
    const std::size_t mask = larger.size() - 1;
    for (const Bucket bucket : buckets_) {
      if (bucket.id == kVacant) continue;
      std::size_t at = bucket.hash & mask;
      while (larger[at].id != kVacant) at = (at + 1) & mask;
      larger[at] = bucket;
    }
    buckets_ = std::move(larger);
  }

  Rows<T> rows_;
  std::vector<Bucket> buckets_;
  std::size_t listed_ = 0;
};

}  // namespace lrcheck::lr
