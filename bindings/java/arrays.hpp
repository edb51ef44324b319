// Access to Java's arrays from the generated JNI functions. A null array gives a null pointer.
#pragma once

#include <jni.h>

#include <cstdint>
#include <cstring>
#include <type_traits>

namespace ksink::jni {

static_assert(sizeof(void *) == sizeof(jlong), "A handle is written into a Java long.");

constexpr jint kReadOnly = JNI_ABORT;
constexpr jint kWriteBack = 0;

/// The elements of an array, copied in bulk. Reading them in place would stop the collector, and on
/// JDK 17 even a short stop makes other threads run out of heap.
template <class Array>
class Copied {
 public:
  Copied() = default;
  Copied(const Copied &) = delete;
  Copied &operator=(const Copied &) = delete;

  ~Copied() {
    if (elements_ == nullptr) return;
    if constexpr (std::is_same_v<Array, jdoubleArray>) {
      env_->ReleaseDoubleArrayElements(array_, data<jdouble>(), mode_);
    } else if constexpr (std::is_same_v<Array, jlongArray>) {
      env_->ReleaseLongArrayElements(array_, data<jlong>(), mode_);
    } else if constexpr (std::is_same_v<Array, jintArray>) {
      env_->ReleaseIntArrayElements(array_, data<jint>(), mode_);
    } else {
      env_->ReleaseByteArrayElements(array_, data<jbyte>(), mode_);
    }
  }

  /// On failure an OutOfMemoryError is pending, and the caller must return at once.
  bool open(JNIEnv *env, Array array, jint mode) {
    if (array == nullptr) return true;
    env_ = env;
    array_ = array;
    mode_ = mode;
    if constexpr (std::is_same_v<Array, jdoubleArray>) {
      elements_ = env->GetDoubleArrayElements(array, nullptr);
    } else if constexpr (std::is_same_v<Array, jlongArray>) {
      elements_ = env->GetLongArrayElements(array, nullptr);
    } else if constexpr (std::is_same_v<Array, jintArray>) {
      elements_ = env->GetIntArrayElements(array, nullptr);
    } else {
      elements_ = env->GetByteArrayElements(array, nullptr);
    }
    return elements_ != nullptr || fail(env);
  }

  template <class Element>
  [[nodiscard]] Element *data() const {
    return static_cast<Element *>(elements_);
  }

 private:
  /// HotSpot returns null without throwing, and the caller would take that for success.
  static bool fail(JNIEnv *env) {
    if (env->ExceptionCheck() == JNI_TRUE) return false;
    if (jclass type = env->FindClass("java/lang/OutOfMemoryError")) {
      env->ThrowNew(type, "No native memory is left for a copy of an array.");
    }
    return false;
  }

  JNIEnv *env_ = nullptr;
  Array array_ = nullptr;
  jint mode_ = kReadOnly;
  void *elements_ = nullptr;
};

/// The bytes of a C string, or null with an OutOfMemoryError pending.
inline jbyteArray to_bytes(JNIEnv *env, const char *text) {
  const auto size = static_cast<jsize>(std::strlen(text));
  jbyteArray bytes = env->NewByteArray(size);
  if (bytes != nullptr) {
    env->SetByteArrayRegion(bytes, 0, size, reinterpret_cast<const jbyte *>(text));
  }
  return bytes;
}

}  // namespace ksink::jni
