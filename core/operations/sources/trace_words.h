#pragma once

#include "core/trace/trace.h"

#include <string>

namespace tawami {

/// In a line, such as "A scan or photo of marks: grainy, in uneven light".
std::string describe(const ImageSurvey& survey);

/// What a trace of any kind changed or left out, and where its check found it wrong.
std::vector<std::string> noticesOn(const ImageSurvey& survey, const TraceCheck& check);

} // namespace tawami
