package dev.caucus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.gpu.OpenClException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import org.junit.jupiter.api.Test;

class ErrorMessagesTest {
  @Test
  void aFailingDeviceGetsOneLine() throws ReflectiveOperationException {
    StringWriter err = new StringWriter();
    Constructor<?> constructor = OpenClException.class.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    Throwable failure = (Throwable) constructor.newInstance("opencl:1", "lost its input", null);
    assertThat(ErrorMessages.reportFailure(failure, new PrintWriter(err))).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).startsWith("caucus: opencl:1 lost its input");
  }
}
