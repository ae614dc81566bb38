// The plane, in CSS pixels, with y growing downward.

#ifndef GRAPHKIN_CORE_DRAWING_GEOMETRY_H_
#define GRAPHKIN_CORE_DRAWING_GEOMETRY_H_

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <span>
#include <vector>

namespace graphkin::drawing {

inline constexpr double kHalfTurn = std::numbers::pi;
inline constexpr double kFullTurn = 2 * kHalfTurn;

struct Point {
  friend bool operator==(Point, Point) = default;
  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(Point a, double k) { return {a.x * k, a.y * k}; }
  Point& operator+=(Point other) { return *this = *this + other; }
  Point& operator-=(Point other) { return *this = *this - other; }

  double x = 0;
  double y = 0;
};

struct Size {
  Point half() const { return {width / 2, height / 2}; }

  double width = 0;
  double height = 0;
};

inline double Dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double Cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double Length(Point p) { return std::sqrt(Dot(p, p)); }
inline double Angle(Point p) { return std::atan2(p.y, p.x); }
inline Point Toward(double angle) { return {std::cos(angle), std::sin(angle)}; }
inline Point Normal(Point p) { return {-p.y, p.x}; }
inline Point Middle(Point a, Point b) { return (a + b) * 0.5; }

// Some direction even for the origin.
inline Point Unit(Point p) {
  const double length = Length(p);
  return length < 1e-9 ? Point{1, 0} : p * (1 / length);
}

// Turns `points` about the origin.
inline void Rotate(double angle, std::span<Point> points) {
  const Point turn = Toward(angle);
  for (Point& point : points) point = point * turn.x + Normal(point) * turn.y;
}

// The smallest rectangle around what it was given.
class Bounds {
 public:
  void Add(Point center, Size size = {}) {
    const Point low = center - size.half();
    const Point high = center + size.half();
    low_ = {std::min(low_.x, low.x), std::min(low_.y, low.y)};
    high_ = {std::max(high_.x, high.x), std::max(high_.y, high.y)};
  }

  Point corner() const { return low_; }
  Size size() const {
    return {std::max(0.0, high_.x - low_.x), std::max(0.0, high_.y - low_.y)};
  }

 private:
  static constexpr double kFar = std::numeric_limits<float>::max();

  Point low_{kFar, kFar};
  Point high_{-kFar, -kFar};
};

struct Packing {
  std::vector<Point> corners;
  Size size;
};

// Sets rectangles in rows, in their order, on a sheet somewhat wider than high.
inline Packing PackRows(std::span<const Size> sizes, double gap) {
  double area = 0;
  for (const Size& size : sizes)
    area += (size.width + gap) * (size.height + gap);
  double room = 1.3 * std::sqrt(area);
  for (const Size& size : sizes) room = std::max(room, size.width);
  Packing packing;
  Bounds bounds;
  Point next;
  for (const Size& size : sizes) {
    if (next.x + size.width > room) next = {0, bounds.size().height + gap};
    packing.corners.push_back(next);
    bounds.Add(next + size.half(), size);
    next.x += size.width + gap;
  }
  packing.size = bounds.size();
  return packing;
}

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_GEOMETRY_H_
