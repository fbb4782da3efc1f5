package dev.caucus.demo.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.training.Cifar;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CifarDownloadTest {
  @Test
  void aFailureNamesTheAddressAndAnotherWay(@TempDir Path cache) throws IOException {
    ServerSocket proxy = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"));
    proxy.close();
    Map<String, String> environment =
        Map.of(
            "XDG_CACHE_HOME", cache.toString(), "https_proxy", "127.0.0.1:" + proxy.getLocalPort());
    List<String> log = new ArrayList<>();
    assertThatThrownBy(() -> CifarDownload.fetch(Cifar.TEN, environment, log::add))
        .isInstanceOf(UserException.class)
        .hasMessageContainingAll(
            "cifar-10-binary.tar.gz", "https_proxy", Setting.IMAGE_SOURCE.name());
    assertThat(log)
        .singleElement()
        .asString()
        .endsWith(cache.resolve("caucus/cifar-10-binary.tar.gz").toString());
  }

  @Test
  void anyOtherNameIsAPath() {
    assertThat(CifarDownload.resolve("cifar", line -> {})).isEqualTo(Path.of("cifar"));
  }
}
