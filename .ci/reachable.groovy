// For japicmp. A type that is nested in an interface is always marked public, even where no caller can name it.
boolean isReachable(type) {
    type == null || (type.modifiers & (java.lang.reflect.Modifier.PUBLIC | java.lang.reflect.Modifier.PROTECTED)) && isReachable(type.declaringClass)
}

jApiClasses.removeIf { !isReachable(it.oldClass.orElse(null)) }
jApiClasses
