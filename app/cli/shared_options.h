#pragma once

#include "app/cli/subcommand.h"
#include "core/metaball/metacircle_fit.h"

namespace tawami::cli {

Option areaOption();
Option maxCirclesOption();
MetacircleFitOptions circleOptions(const Invocation& call);

/// The guides of --from, at rest, and of --to. Throws FileError unless they correspond.
Warp readGuides(const Invocation& call);

/// What `--background` says. Throws UsageError.
std::optional<Colour> backgroundOf(const Invocation& call);

} // namespace tawami::cli
