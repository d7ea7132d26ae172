# frozen_string_literal: true

require "digest"

module ValidatedForm
  # Serves the browser's bundles, so that the app needs no Node and no particular asset pipeline.
  class Scripts
    NAMES = %w[min full.min lazy html debug].map { |name| "validated-form.#{name}.js" }.freeze
    SOURCES = NAMES.to_h { |name| [name, File.read(File.expand_path("../../assets/#{name}", __dir__))] }.freeze
    # They share a folder, because each looks for the others beside itself.
    FOLDER = "/validated_form/#{Digest::SHA256.hexdigest(SOURCES.values.join)[0, 12]}".freeze
    PATHS = NAMES.to_h { |name| [name, "#{FOLDER}/#{name}"] }.freeze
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
