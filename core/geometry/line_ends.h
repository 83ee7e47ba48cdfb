#pragma once

namespace tawami {

enum class LineCap : unsigned char { Butt, Round, Square };
enum class LineJoin : unsigned char { Miter, Round, Bevel };

} // namespace tawami
