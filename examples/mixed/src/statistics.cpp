#include <cmath>
#include <numeric>
#include <vector>

static std::vector<double> samples;

extern "C" void record(double sample) { samples.push_back(sample); }

extern "C" double mean() { return std::accumulate(samples.begin(), samples.end(), 0.0) / samples.size(); }

extern "C" double standard_error() {
  const double centre = mean();
  double squares = 0;
  for (double sample : samples) squares += (sample - centre) * (sample - centre);
  return std::sqrt(squares / (samples.size() - 1) / samples.size());
}
