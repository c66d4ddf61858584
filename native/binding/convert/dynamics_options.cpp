#include "binding/convert/dynamics_options.h"

#include "binding/convert/values.h"

namespace replique::binding {

DynamicsParams dynamicsOf(Napi::Value options) {
  DynamicsParams params;
  if (options.IsUndefined()) return params;
  const auto object = options.As<Napi::Object>();
  if (flagOf(object.Get("linear"))) params.imitation = Imitation::Linear;
  if (const Napi::Value given = object.Get("table"); !given.IsUndefined()) {
    const auto table = given.As<Napi::Object>();
    params.imitation = Imitation::Tabulated;
    params.table.low = numberOf(table.Get("low"));
    params.table.high = numberOf(table.Get("high"));
    const auto values = viewOf<double>(table.Get("values"));
    params.table.values.assign(values.begin(), values.end());
  }
  params.kappa = optionalNumber(object.Get("kappa"));
  params.adaptive = flagOf(object.Get("adaptive"), params.adaptive);
  params.tolerance = optionalNumber(object.Get("tolerance"));
  params.maxIterations = optionalNumber<std::uint64_t>(object.Get("maxIterations"));
  return params;
}

}  // namespace replique::binding
