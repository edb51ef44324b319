// Places on the WGS 84 ellipsoid as points in space, in metres from its centre. There no map
// projection distorts a distance, and the poles and the 180th meridian are ordinary places.
#pragma once

#include <cmath>
#include <string>
#include <vector>

namespace ksink::gis {

struct Vector {
  double x = 0;
  double y = 0;
  double z = 0;
};

inline Vector operator+(Vector a, Vector b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vector operator-(Vector a, Vector b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vector operator*(Vector a, double s) { return {a.x * s, a.y * s, a.z * s}; }
inline double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
/// In a straight line. Up to 100 km, that is within 1 m of the distance over the ground.
inline double distance(Vector a, Vector b) { return std::sqrt(dot(a - b, a - b)); }

/// In degrees.
struct LonLat {
  double lon = 0;
  double lat = 0;
};

Vector to_space(LonLat place);

/// For a point on the ellipsoid.
LonLat to_degrees(Vector point);

/// "lon -124.20115, lat 42.03070", for a point on the ellipsoid.
std::string describe(Vector point);

/// Appends the short way over the ground from the path's last point to `to`, in steps so short that
/// their sum is its length to 1e-9. The two must not be opposite each other.
void extend_over_ground(std::vector<Vector> &path, Vector to);

}  // namespace ksink::gis
