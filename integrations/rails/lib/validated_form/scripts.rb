# frozen_string_literal: true

require "digest"

module ValidatedForm
  # Serves the browser's bundles, so that the app needs no Node and no particular asset pipeline.
  class Scripts
    NAMES = { false => "validated-form.min.js", true => "validated-form.full.min.js" }.freeze
    SOURCES = NAMES.transform_values { |name| File.read(File.expand_path("../../assets/#{name}", __dir__)) }.freeze
    PATHS = NAMES.to_h do |full, name|
      [full, "/validated_form/#{Digest::SHA256.hexdigest(SOURCES[full])[0, 12]}/#{name}"]
    end.freeze
    HEADERS = {
      "content-type" => "text/javascript; charset=utf-8",
      "cache-control" => "public, max-age=31536000, immutable"
    }.freeze

    def initialize(app)
      @app = app
    end

    def call(env)
      source = SOURCES[PATHS.key(env["PATH_INFO"])]
      source ? [200, HEADERS.dup, [source]] : @app.call(env)
    end
  end
end
